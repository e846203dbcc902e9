const ISO_DATE =
  /^(\d{4}-\d\d-(\d\d))(?:T(\d\d)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?)?(?:Z|([+-]\d\d):?(\d\d)?)?$/;

/**
 * The milliseconds since 1970 of an ISO 8601 date. Without a zone it is UTC, as in Elasticsearch.
 */
export function instantIn(text: string): number | undefined {
  const parts = ISO_DATE.exec(text);
  if (!parts) return undefined;
  const [, date, day, hour = '00', minute = '00', second = '00', fraction = '0'] = parts;
  // `Date` would take February 30 for a day in March.
  if (Number(day) > 28 && new Date(date!).getUTCDate() !== Number(day)) return undefined;
  const zone = parts[7] ? `${parts[7]}:${parts[8] ?? '00'}` : 'Z';
  const instant = Date.parse(`${date}T${hour}:${minute}:${second}.${fraction}${zone}`);
  return Number.isNaN(instant) ? undefined : instant;
}

/** The time in a record: ISO 8601 text, also with a space for its T, or milliseconds since 1970. */
export function instantOf(value: string | number | boolean): number | undefined {
  const text = String(value);
  return /^\d{1,15}$/.test(text) ? Number(text) : instantIn(text.replace(' ', 'T'));
}
