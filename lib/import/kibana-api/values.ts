import type { z } from 'zod';
import { DURATION_INPUTS, DURATION_OUTPUTS, namesOf } from '../../kibana/api/durations';
import type { ValueFormat } from '../../model/charts';
import { asArray, asObject, asString, isObject, omit } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import { filterSchema } from '../../model/kibana-filters';
import { timeRangeOf } from '../../model/time-range';
import { call, type Call, type Props, type Value } from '../tree';

/** The members that `schema` takes. The others are left to the override. */
export function accepted(schema: z.ZodType, members: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(members).filter(
      ([key, value]) => value !== undefined && schema.safeParse({ [key]: value }).success,
    ),
  );
}

export function dataViewOf(id: Json | undefined): Call | undefined {
  return typeof id === 'string' ? call('DataView', 'existing', id).named('data view') : undefined;
}

/** A search in normal form as a prop: KQL is bare text. */
export function searchOf(search: Json | undefined): Json | undefined {
  return isObject(search) && !search.language ? search.expression : search;
}

/** Undefined unless every filter has a typed form, since an override cannot insert into a list. */
export function filtersOf(filters: Json | undefined): Value | undefined {
  const pills = asArray(filters).map((filter) => {
    const { type, condition, group, dsl, field, params, negate, disabled, label, data_view_id } =
      asObject(filter);
    // The normal form has a bare clause, and only the code for one yields `is_multi_index`.
    const clause = asObject(filter).is_multi_index === false ? dsl : { query: dsl };
    const test =
      type === 'dsl'
        ? { operator: 'dsl', dsl: clause, field, params }
        : asObject(condition ?? group);
    return { pill: { ...test, negate, disabled, label }, dataView: dataViewOf(data_view_id) };
  });
  if (
    pills.length === 0 ||
    !pills.every(({ pill }) => filterSchema.safeParse(defined(pill)).success)
  ) {
    return undefined;
  }
  return pills.map(({ pill, dataView }) => ({ ...pill, dataView }));
}

/** A range as the portable prop, if that can say it. */
export function portableRange(range: Json | undefined): string | undefined {
  const { from, to } = asObject(range);
  return timeRangeOf({ from: asString(from), to: asString(to) });
}

/** A format as the portable props, if they can say it. */
export function portableFormat(format: Json | undefined): (ValueFormat & Props) | undefined {
  const { type, decimals, suffix, ...rest } = asObject(format);
  if (type === 'duration') {
    const [unit] = namesOf(asString(rest.from), DURATION_INPUTS) ?? [];
    const isAuto = namesOf(asString(rest.to), DURATION_OUTPUTS)?.[0] === 'auto';
    const isPlain = Object.keys(omit(asObject(format), 'type', 'from', 'to')).length === 0;
    return unit && isAuto && isPlain ? { format: type, unit } : undefined;
  }
  if (type !== 'number' && type !== 'percent' && type !== 'bytes') return undefined;
  const unit = /^(?: (?![%/°\s])|(?=[%/°]))(.+)$/.exec(asString(suffix))?.[1];
  if (Object.keys(rest).length > 0 || (suffix && !unit)) return undefined;
  const precision = typeof decimals === 'number' ? decimals : undefined;
  const isImplied = type === 'number' && (unit !== undefined || precision !== undefined);
  return { format: isImplied ? undefined : type, unit, precision };
}

export function defined(object: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));
}
