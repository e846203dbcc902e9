import { asObject, asString, type Json, type JsonObject } from '../../../model/json';
import { suggest } from '../../../model/suggest';
import { formulaError, FUNCTIONS, MATH, OF_CONTEXT, OF_FIELD, OF_SERIES } from '../../formula';
import { hasField, parseFormula, RECORDS, type Call, type Formula } from '../../formula';
import { compact } from '../objects';

const SCOPE = ['kql', 'lucene', 'shift', 'reducedTimeRange'];

/** The one parameter of its own that an operation may have, with its default. */
const PARAMETERS: Readonly<Record<string, JsonObject>> = {
  percentile: { percentile: 95 },
  percentile_rank: { value: 0 },
  moving_average: { window: 5 },
  normalize_by_unit: { unit: 's' },
};

/**
 * The hidden columns that compute a formula, by id and in short form; the last is the result.
 * Before 9.2, Kibana derives them only in the editor, and draws nothing without them.
 */
export function formulaParts(id: string, column: JsonObject): Map<string, JsonObject> {
  const { formula, sortField } = asObject(column.params);
  const text = asString(formula);
  const parts = new Map<string, JsonObject>();
  const add = (part: JsonObject) => {
    const partId = `${id}X${parts.size}`;
    parts.set(partId, compact({ label: `Part of ${column.label ?? text}`, ...part }));
    return partId;
  };

  /** A number, the id of a column, or arithmetic over those. */
  const resolve = (node: Formula): Json => {
    if (typeof node === 'number') return node;
    if (typeof node === 'string') {
      throw formulaError(text, `"${node}" is not aggregated`, `Write it as in sum(${node}).`);
    }
    const { name, args } = node;
    if (MATH.includes(name)) return { type: 'function', name, args: args.map(resolve) };
    if (OF_CONTEXT.includes(name)) return add({ operationType: name, references: [] });
    if (OF_FIELD.includes(name)) return add(aggregation(node));
    if (OF_SERIES.includes(name) && args[0] !== undefined) {
      const references = [columnOf(args[0])];
      return add({ operationType: name, references, ...scopeOf(node) });
    }
    throw FUNCTIONS.includes(name)
      ? formulaError(text, `${name} has no argument`, `Write it as in ${name}(sum(bytes)).`)
      : formulaError(text, `there is no function "${name}"`, suggest(name, FUNCTIONS));
  };

  const columnOf = (node: Formula): string => {
    const tinymathAst = resolve(node);
    if (typeof tinymathAst === 'string') return tinymathAst;
    return add({ operationType: 'math', params: { tinymathAst }, references: idsIn(tinymathAst) });
  };

  const aggregation = (call: Call): JsonObject => {
    const [field = call.name === 'count' ? RECORDS : undefined] = call.args;
    if (typeof field !== 'string') {
      throw formulaError(text, `${call.name} takes a field`, `Write it as in ${call.name}(bytes).`);
    }
    const part = { operationType: call.name, sourceField: field, ...scopeOf(call) };
    if (call.name !== 'last_value') return part;
    // Without this filter, the last document counts even if it lacks the field.
    const exists = { query: hasField(field).expression, language: 'kuery' };
    return { ...part, filter: asObject(part).filter ?? exists, params: compact({ sortField }) };
  };

  const scopeOf = ({ name, named }: Call): JsonObject => {
    const own = PARAMETERS[name] ?? {};
    const known = [...Object.keys(own), ...SCOPE];
    const stray = [...named.keys()].find((key) => !known.includes(key));
    if (stray)
      throw formulaError(text, `${name} has no argument "${stray}"`, suggest(stray, known));
    const language = named.has('lucene') ? 'lucene' : 'kuery';
    const query = named.get('lucene') ?? named.get('kql');
    const params = Object.keys(own).map((key) => [key, named.get(key) ?? own[key]] as const);
    return compact({
      filter: both(column.filter, query ? { query, language } : undefined),
      timeShift: named.get('shift'),
      reducedTimeRange: named.get('reducedTimeRange') ?? column.reducedTimeRange,
      params: Object.fromEntries(params),
    });
  };

  const both = (outer: Json | undefined, inner: JsonObject | undefined) => {
    if (!outer || !inner) return outer ?? inner;
    const { query, language } = asObject(outer);
    if (language === inner.language) return { language, query: `(${query}) AND (${inner.query})` };
    throw formulaError(text, 'its filters mix KQL and Lucene', 'Write them in one language.');
  };

  columnOf(parseFormula(text));
  return parts;
}

function idsIn(math: Json): string[] {
  if (typeof math === 'string') return [math];
  return [asObject(math).args ?? []].flat().flatMap(idsIn);
}
