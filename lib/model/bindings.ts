import type { PanelModel } from './panel';
import type { QueryModel } from './query';

/** A query, and the columns that a panel reads from it under each prop. */
export interface Binding {
  readonly query: QueryModel;
  readonly reads: readonly { readonly prop: string; readonly column: string }[];
}

const COLUMN_PROPS = ['value', 'trend', 'secondary', 'breakdown', 'x', 'y', 'y2', 'series', 'by'];

/** Every query of a panel; an xy chart has one more for each layer. */
export function bindingsOf(panel: PanelModel): Binding[] {
  const query = 'query' in panel ? panel.query : undefined;
  if (!query) return [];
  const listed = panel.type === 'table' ? (panel.columns ?? []) : [];
  const own = [...readsOf(panel), ...listed.map(({ column }) => ({ prop: 'columns', column }))];
  const layers = ('layers' in panel ? (panel.layers ?? []) : []).map((layer) => ({
    query: layer.query ?? query,
    reads: readsOf({ x: 'x' in panel ? panel.x : undefined, ...layer }),
  }));
  return [{ query, reads: own }, ...layers];
}

/** The queries of a chart's markers, which are no part of what it measures. */
export function annotationBindingsOf(panel: PanelModel): Binding[] {
  const annotations = 'annotations' in panel ? (panel.annotations ?? []) : [];
  return annotations.map(({ query, label }) => ({
    query,
    reads: [{ prop: 'label', column: label }],
  }));
}

function readsOf(props: Readonly<Record<string, unknown>>): Binding['reads'] {
  const reads = [];
  for (const prop of COLUMN_PROPS) {
    const named = props[prop];
    if (typeof named === 'string') reads.push({ prop, column: named });
    else if (Array.isArray(named)) for (const column of named) reads.push({ prop, column });
  }
  return reads;
}
