import type { TopSeries } from '../esql/top-series';
import type { Expressions } from './expression';
import { splField } from './quote';
import { translateSort } from './shaping';
import { translateStats } from './stats';

/** Keeps the largest series. SPL can rank groups of rows, so it need not pack them as ES|QL does. */
export function translateTopSeries(
  expressions: Expressions,
  { ranking, order, count }: TopSeries,
): void {
  const { scope } = expressions;
  const { by } = translateStats(expressions, ranking, false);
  translateSort(expressions, order.keys);
  const [point, place] = [scope.newTemporary('point'), scope.newTemporary('place')];
  scope.commands.push(
    `streamstats count AS ${point} BY ${by.map(splField).join(', ')}`,
    `streamstats count(eval(${point}==1)) AS ${place}`,
    `where ${place}<=${count}`,
  );
}
