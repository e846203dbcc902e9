import { parseEsql } from '../../lib/query/esql/parse';
import { automaticSpan, timeBound } from '../spl/time';
import { isSame, isSameMark } from './marks';
import type { Mark, Scene } from './scene';

/** One panel on one scene, with the means to take a known cause of difference out of it. */
export interface Trial {
  readonly scene: Scene;
  readonly esql: string;
  readonly search: { readonly text: string; readonly earliest: string; readonly latest: string };
  readonly rewriteEsql?: (text: string) => string;
  /** Splunk's marks, without those that may differ. */
  readonly adjust?: (splunk: Mark[], kibana: Mark[]) => Mark[];
}

/**
 * A difference that `docs/translation.md` lists. It excuses no result: it takes its cause out of the
 * trial, where the query has that cause, and the platforms must then agree.
 */
export interface Allowance {
  /** Words from its row of the table. */
  readonly entry: string;
  without(trial: Trial): Partial<Trial> | false;
}

/** Every node of a query's syntax tree. */
function nodesOf(node) {
  if (typeof node !== 'object' || node === null) return [];
  return [node, ...Object.values(node).flatMap(nodesOf)];
}

const columnsIn = (nodes) => nodes.flatMap((node) => (node?.kind === 'column' ? node.name : []));

/** The fields that are sort keys, or arguments of the operators and functions that pass a test. */
function fieldsUnder(esql: string, test: RegExp): string[] {
  return nodesOf(parseEsql(esql)).flatMap((node) => {
    if (!test.test(node.operator ?? node.name ?? '')) return [];
    return columnsIn(nodesOf(node.args ?? node.keys ?? []));
  });
}

/** The scene with some values changed, if any is. */
function changed({ scene }: Trial, fields: string[], change: (value) => unknown) {
  const isChanged = (record) => fields.some((field) => change(record[field]) !== record[field]);
  if (!scene.records.some(isChanged)) return false;
  const records = scene.records.map((record) => ({
    ...record,
    ...Object.fromEntries(fields.map((field) => [field, change(record[field])])),
  }));
  return { scene: { ...scene, records } };
}

/** Whether a point of Splunk's is a 0 or a reference line, where Kibana has no value at that time. */
function fillsQuietBucket(mark: Mark, kibana: Mark[], esql: string): boolean {
  const [, name, , value] = mark;
  const twin = kibana.find((other) => isSameMark(other.slice(0, 3), mark.slice(0, 3)));
  if (mark.length !== 4 || (twin && twin[3] !== null)) return false;
  if (value === '0') return (twin ? /\bSUM\(/ : /\b(COUNT|COUNT_DISTINCT|SUM)\(/).test(esql);
  const line = kibana.filter((other) => other[1] === name);
  return !twin && line.length > 1 && line.every((other) => isSame(other[3], value));
}

const AUTOMATIC_BUCKET = /, \d+, \?_tstart, \?_tend\)/g;

export const ALLOWANCES: Allowance[] = [
  {
    entry: 'Each platform picks its own width',
    without({ search, scene }) {
      const bins = /\bbins=(\d+)/.exec(search.text)?.[1];
      if (!bins) return false;
      const [earliest, latest] = [search.earliest, search.latest].map((bound) =>
        timeBound(bound, Date.parse(scene.now) / 1000),
      );
      const { seconds } = automaticSpan({ earliest, latest }, Number(bins));
      return { rewriteEsql: (text) => text.replace(AUTOMATIC_BUCKET, `, ${seconds} seconds)`) };
    },
  },
  {
    entry: 'a bucket without events',
    without: ({ search, esql }) =>
      /\btimechart\b/.test(search.text) && {
        adjust: (splunk, kibana) => splunk.filter((mark) => !fillsQuietBucket(mark, kibana, esql)),
      },
  },
  {
    entry: 'Splunk takes the nearest event that has a value',
    without: (trial) =>
      changed(trial, fieldsUnder(trial.esql, /^(FIRST|LAST|EARLIEST|LATEST)$/), (value) =>
        [value].flat().some((one) => one !== null && one !== undefined) ? value : 1,
      ),
  },
  {
    entry: 'Kibana sends it as a number',
    without: ({ esql, scene }) =>
      /TO_STRING\(\?[a-z]/.test(esql) && { scene: { ...scene, sendsChoicesAsText: true } },
  },
  {
    entry: 'Both estimate, by different methods',
    without: ({ esql, scene }) =>
      /\b(PERCENTILE|MEDIAN)\(/.test(esql) && {
        scene: { ...scene, interpolatesPercentiles: true },
      },
  },
  {
    entry: 'a field with several values in a comparison or a scalar function',
    without: (trial) =>
      changed(
        trial,
        fieldsUnder(trial.esql, /^(?!MV_|COUNT|VALUES|IS NULL|NOT|AND|OR)./),
        (value) => (Array.isArray(value) && value.length > 1 ? value.slice(0, 1) : value),
      ),
  },
  {
    entry: 'text of digits, or addresses, in a comparison, `SORT`, `MIN` or `MAX`',
    without: (trial) =>
      changed(trial, fieldsUnder(trial.esql, /^([<>]=?|SORT|MIN|MAX|GREATEST|LEAST)$/), (value) =>
        typeof value === 'string' && value !== '' && !Number.isNaN(+value) ? `n${value}` : value,
      ),
  },
  {
    entry: '`STATS` without `BY` or a count, on no events',
    without: ({ adjust = (marks) => marks }) => ({
      adjust: (splunk, kibana) =>
        splunk.length === 0 && kibana.length === 1 && kibana[0].every((cell) => cell === null)
          ? kibana
          : adjust(splunk, kibana),
    }),
  },
];
