import { isCalendarRange, longestOf, partsOf, type CalendarRange } from '../model/time-range';

/** As the presets of Splunk's time picker spell them. Weeks start on Sunday. */
const CALENDAR: Readonly<Record<CalendarRange, readonly [string, string]>> = {
  today: ['@d', 'now'],
  yesterday: ['-1d@d', '@d'],
  'this week': ['@w0', 'now'],
  'last week': ['-7d@w0', '@w0'],
  'this month': ['@mon', 'now'],
  'last month': ['-1mon@mon', '@mon'],
};

/** A `timeRange` as the time modifiers of a search. */
export function modifiersOf(range: string): { earliest: string; latest: string } {
  const { own, earlier } = partsOf(range);
  if (!isCalendarRange(own)) return { earliest: `-${longestOf(range)}`, latest: 'now' };
  const [earliest, latest] = CALENDAR[own];
  return { earliest: earlier ? `${earliest}-${earlier}` : earliest, latest };
}

/** A `timeRange` as the value of a time picker. */
export function pickerValueOf(range: string): string {
  const { earliest, latest } = modifiersOf(range);
  return `${earliest},${latest}`;
}
