import type { DashboardModel } from '../model/dashboard';
import type { ControlModel } from '../model/kibana-controls';
import type { ConditionInput, FilterModel } from '../model/kibana-filters';
import type { PanelModel } from '../model/panel';
import { panelsOf } from '../model/tree';
import { refuse } from '../query/evaluate/errors';
import { ANYTHING, EVERY_RECORD, type KqlNode, type KqlTerm } from '../query/kql/ast';
import { printKql } from '../query/kql/print';

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;

/** What Kibana adds to a panel's query, as KQL: its search bar, filter pills and field controls. */
export function kibanaFilters(dashboard: DashboardModel, panel: PanelModel): string[] {
  const { filters: own = [], ignoreGlobalFilters } = panel.kibana ?? {};
  if (ignoreGlobalFilters) return own.flatMap(pillFilter);
  const { query, filters = [], controls = [] } = dashboard.kibana ?? {};
  if (query?.language === 'lucene') refuse('A search in Lucene');
  const placed = panelsOf(dashboard).flatMap((one) => (one.type === 'control' ? one.control : []));
  // Within a section, such a control filters only that section.
  if (placed.flatMap(selectionOf).length > 0) refuse('The selection of a control panel');
  return [
    ...(query ? [query.expression] : []),
    ...[...filters, ...own].flatMap(pillFilter),
    ...controls.flatMap(selectionOf).map((condition) => printKql(nodeOf(condition))),
  ];
}

function pillFilter(pill: FilterModel): string[] {
  if (pill.disabled) return [];
  if (pill.operator === 'dsl') refuse('A filter in Query DSL');
  return [printKql(nodeOf(pill as ConditionInput))];
}

function selectionOf(control: ControlModel): ConditionInput[] {
  if (control.type === 'variable' || !control.selected?.length) return [];
  if (control.type === 'timeSlider') refuse('The selection of a time slider');
  const { field } = control;
  if (control.type === 'range') {
    const [gte, lte] = control.selected;
    return [{ operator: 'range', field, value: { gte, lte } }];
  }
  const value = control.selected.map(String);
  return [{ operator: 'is_one_of', field, value, negate: control.exclude }];
}

function nodeOf(condition: ConditionInput): KqlNode {
  const node = affirmativeOf(condition);
  return 'negate' in condition && condition.negate ? { kind: 'not', operand: node } : node;
}

function affirmativeOf(condition: ConditionInput): KqlNode {
  if ('conditions' in condition) {
    return { kind: condition.operator, operands: condition.conditions.map(nodeOf) };
  }
  const field = phrase(condition.field);
  if (condition.operator === 'exists') return { kind: 'is', field, value: ANYTHING };
  if (condition.operator !== 'range') {
    const matches = [condition.value]
      .flat()
      .map((value): KqlNode => ({ kind: 'is', field, value: phrase(value) }));
    return { kind: 'or', operands: [{ kind: 'not', operand: EVERY_RECORD }, ...matches] };
  }
  const { format, ...bounds } = condition.value;
  if (format && !format.includes('date_optional_time')) refuse(`The format ${format}`);
  const ranges = Object.entries(bounds).flatMap(([name, limit]): KqlNode[] => {
    const operator = OPERATORS[name as keyof typeof bounds];
    return limit === undefined ? [] : [{ kind: 'range', field, operator, value: phrase(limit) }];
  });
  return { kind: 'and', operands: [{ kind: 'is', field, value: ANYTHING }, ...ranges] };
}

function phrase(value: string | number | boolean): KqlTerm {
  return { kind: 'phrase', text: String(value) };
}
