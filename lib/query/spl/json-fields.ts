import { splReference, splTarget } from './quote';
import type { Binding } from './scope';

/** Splunk extracts a JSON null as this text. */
export const JSON_NULL = 'null';

/** Splunk sets these itself. To `eval`, braces in a field's name stand for another field's value. */
const LEFT_ALONE = /^(?:_|(?:host|index|source|sourcetype)$)|\{/;

/** The fields that hold a column of the index. Splunk names a JSON array with braces. */
export function fieldsOf({ field, isList, isDimension }: Binding): string[] {
  // OpenTelemetry's exporter for Splunk leaves out the prefix that Elasticsearch gives an attribute.
  if (isDimension) return [...new Set([field, field.replace(/^(?:resource\.)?attributes\./, '')])];
  return isList && !field.includes('{') ? [field, `${field}{}`] : [field];
}

/** The `eval` that makes a JSON null a null, and gives an array its plain name. */
export function readJsonFields(bindings: Iterable<Binding>): string[] {
  const assignments = [...bindings].flatMap((binding) => {
    const { field, type, isList } = binding;
    if (LEFT_ALONE.test(field)) return [];
    const [target, value] = [splTarget(field), splReference(field)];
    // Splunk would group 1 and 1.0 apart.
    if (!isList && type === 'double') return `${target}=exact(tonumber(${value}))`;
    if (!isList) return `${target}=nullif(${value}, "${JSON_NULL}")`;
    return [
      `${target}=mvappend(${fieldsOf(binding).map(splReference).join(', ')})`,
      `${target}=mvfilter(${value}!="${JSON_NULL}")`,
    ];
  });
  return assignments.length > 0 ? [`eval ${assignments.join(', ')}`] : [];
}
