import { EsqlQuery } from 'dashform';
import { compare } from './compare';
import { NOW } from './records';

export const logs = EsqlQuery.from('logs-web-*');

/** A record of so many minutes before now, which is 12:07:31. */
export const ago = (minutes: number, fields = {}) => ({
  '@timestamp': new Date(Date.parse(NOW) - minutes * 60_000).toISOString(),
  ...fields,
});

/** Records a minute apart, the first of them the newest. */
export const recent = (...all: object[]) => all.map((fields, i) => ago(i + 1, fields));

/** What each platform draws, once the two are known to agree. */
export function agreed(panel, records, options = {}) {
  const result = compare(panel, records, options);
  expect(result.difference).toBeUndefined();
  return result;
}

export const count = (query) => ({
  type: 'metric',
  query: query.stats({ n: 'COUNT(*)' }),
  value: 'n',
});

/** How many records both platforms count. */
export function counted(query, records, options = {}): number {
  return agreed(count(query), records, options).kibana[0][0] as number;
}
