import type { DateMathRange } from '../model/time-range';
import { SearchError, type Search } from '../model/view';
import { DAY, everyInterval, WEEK } from './calendar';
import { periodIn } from './kql/date-math';

/** Unlike Elasticsearch's weeks, those of a time picker start on Sunday. */
const PICKER_WEEKS = everyInterval(WEEK, 3 * DAY);

/** The first and the last instant of a time picker's range, for a reader in UTC. */
export function pickedWindow(
  { from, to }: DateMathRange,
  now: number,
): Pick<Search, 'from' | 'to'> {
  const instantOf = (time: string, end: 'first' | 'last') => {
    const instant = new Date(periodIn(time, now, PICKER_WEEKS)?.[end] ?? Number.NaN).toJSON();
    if (instant) return instant;
    throw new SearchError(`The time "${time}" is neither a date nor date math.`, 'skipped');
  };
  return { from: instantOf(from, 'first'), to: instantOf(to, 'last') };
}
