import { z } from 'zod';
import { bindingsOf } from '../../model/bindings';
import { dashboardSchema } from '../../model/dashboard';
import { groupSchemas } from '../../model/group';
import { inputSchema, nativeInputSchema } from '../../model/interaction';
import { asArray, asObject, asString, omit, type Json, type JsonObject } from '../../model/json';
import { panelSchema } from '../../model/panel';
import { isDashboard, type Node } from '../edits';
import { valueAt, type Path } from '../paths';

/** A place where a construct's props can hold a single value. */
export interface Slot {
  readonly path: Path;
  /** Any text, any number, or one of a few values. */
  readonly takes: 'string' | 'number' | readonly Json[];
}

/** What the model adds to the props. */
const NOT_PROPS = ['node', 'id', 'origin', 'children', 'inputs', 'nativeInputs', 'order', 'tab'];

/** Props that say where a dashboard goes, how it is checked or where a panel lies. */
const NOT_CONTENT =
  /^(only|suppress|liveId|adopt|force|ignoreChanges|span|height|cell|(splunk|kibana)\.(id|strict|position))(\.|$)/;

export function propsOf(node: Node): JsonObject {
  const isGroup = 'node' in node && node.node === 'group';
  return omit(asObject(node), ...NOT_PROPS, ...(isGroup ? ['type'] : []));
}

export function isContent(path: Path): boolean {
  return !NOT_CONTENT.test(path.join('.'));
}

export function hasValidProps(node: Node): boolean {
  return schemaOf(node).safeParse(propsOf(node)).success;
}

/** The slots of a construct's schema, filled or not. `keys` are tried in every record. */
export function slotsOf(node: Node, keys: readonly string[]): Slot[] {
  const props = propsOf(node);
  const recordKeys = [...columnsOf(node), ...keys];

  const below = (schema: z.core.$ZodType, path: Path): Slot[] => {
    const given = valueAt(props, path);
    const inside = (inner: z.core.$ZodType) => (key: string) => below(inner, [...path, key]);
    if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
      return below(schema.unwrap(), path);
    }
    if (schema instanceof z.ZodPipe)
      return [schema.in, schema.out].flatMap((one) => below(one, path));
    if (schema instanceof z.ZodUnion) {
      return schema.options.flatMap((option) =>
        isVariant(option, given) ? below(option, path) : [],
      );
    }
    if (schema instanceof z.ZodObject) {
      const members = Object.entries<z.ZodType>(schema.shape).filter(([key]) => key !== 'query');
      return members.flatMap(([key, member]) => inside(member)(key));
    }
    if (schema instanceof z.ZodRecord) {
      const all = new Set([...Object.keys(asObject(given)), ...recordKeys]);
      return [...all].flatMap(inside(schema.valueType));
    }
    if (schema instanceof z.ZodArray)
      return Object.keys(asArray(given)).flatMap(inside(schema.element));
    const takes = valuesOf(schema);
    return takes ? [{ path, takes }] : [];
  };
  return below(schemaOf(node), []).filter(({ path }) => isContent(path));
}

/** The columns that a panel reads. */
export function columnsOf(node: Node): string[] {
  if (!('node' in node) || node.node !== 'panel') return [];
  return [...new Set(bindingsOf(node).flatMap(({ reads }) => reads.map(({ column }) => column)))];
}

function schemaOf(node: Node): z.ZodType {
  if (isDashboard(node)) return dashboardSchema;
  if ('node' in node) return node.node === 'panel' ? panelSchema : groupSchemas[node.type];
  return asString(node.type).startsWith('input.') ? nativeInputSchema : inputSchema;
}

/** False for a member of a union that is for another `type` than the one given. */
function isVariant(option: z.core.$ZodType, given: Json | undefined): boolean {
  const { type } = asObject(given);
  const own: z.ZodType | undefined = option instanceof z.ZodObject ? option.shape.type : undefined;
  return !own || type === undefined || own.safeParse(type).success;
}

function valuesOf(schema: z.core.$ZodType): Slot['takes'] | undefined {
  if (schema instanceof z.ZodBoolean) return [true, false];
  if (schema instanceof z.ZodEnum) return schema.options;
  if (schema instanceof z.ZodLiteral) return [...schema.values] as Json[];
  if (schema instanceof z.ZodNumber) return 'number';
  return schema instanceof z.ZodString ? 'string' : undefined;
}
