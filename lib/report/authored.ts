import type { DashboardModel } from '../model/dashboard';
import { isArray, isObject } from '../model/json';
import { sourceFor, type QueryModel, type Source } from '../model/query';
import type { TargetModel } from '../model/target';
import { panelsOf } from '../model/tree';
import { platformOf } from '../platforms';

/** A query as its author wrote it. */
export interface AuthoredQuery {
  readonly text: string;
  /** Splunk gets a translation of it. */
  readonly isEsql: boolean;
}

/** The queries that each panel runs on a target, by its id in the payload and then by prop. */
export function authoredQueries(dashboard: DashboardModel, target: TargetModel) {
  const { panelId } = platformOf(target);
  const queriesIn = (value: unknown, path: string): [string, AuthoredQuery][] => {
    if (!isObject(value) && !isArray(value)) return [];
    const source = isObject(value) && sourceFor(value as QueryModel, target.platform);
    if (isObject(source) && 'language' in source) {
      const text = textOf(source);
      return text === undefined ? [] : [[path, { text, isEsql: source.language === 'esql' }]];
    }
    return Object.entries(value).flatMap(([key, part]) => queriesIn(part, `${path}.${key}`));
  };
  return new Map(
    panelsOf(dashboard).map((panel) => [panelId(panel), new Map(queriesIn(panel, ''))]),
  );
}

function textOf(source: Source): string | undefined {
  if (source.language === 'spl-chain') return `${textOf(source.parent) ?? ''}\n${source.text}`;
  return 'text' in source ? source.text : undefined;
}
