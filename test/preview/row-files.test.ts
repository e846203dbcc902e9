import { panelSchema } from '../../lib/model/panel';
import { rowsFor } from '../../lib/preview/own-rows/columns';
import { readCsv } from '../../lib/preview/own-rows/csv';
import { readJson } from '../../lib/preview/own-rows/json';

const query = 'FROM logs-* | STATS hits = COUNT(*) BY time = BUCKET(@timestamp, 1 hour), host';
const chart = (props = {}) =>
  panelSchema.parse({ type: 'line', query, x: 'time', y: 'hits', ...props });
const read = (text, panel = chart()) => rowsFor(panel, readCsv(text, panel));
const TEN = '2026-01-03T10:00:00.000Z';

describe('CSV', () => {
  test.each([
    ['quotes', '"time","hits"\n"2026-01-03T10:00:00Z","1,234.5"\n'],
    ['semicolons and a decimal comma', 'time;hits\n2026-01-03 10:00;1.234,5'],
    ['tabs', 'time\thits\n2026-01-03 10:00\t1234.5'],
    ['a declared separator', 'sep=|\ntime|hits\n2026-01-03 10:00|1 234,5'],
    [
      'a title, empty rows and an empty column',
      'Hits, by hour\n,,\n Time , HITS ,\n2026-01-03 10:00,1234.5,\n,,\n',
    ],
    ["Splunk's name for the time", '"_time",hits\n"2026-01-03T11:00:00.000+0100",1234.5'],
  ])('is read with %s', (_, text) => {
    expect(read(text)).toEqual({
      columns: [
        { name: 'time', type: 'date' },
        { name: 'hits', type: 'number' },
      ],
      rows: [[TEN, 1234.5]],
    });
  });

  test("takes a column by its label, and Kibana's percentages and gaps", () => {
    const panel = chart({ labels: { hits: 'Error rate' }, format: 'percent' });
    const { rows } = read(`time,Error rate\n${TEN},7%\n${TEN},(null)\n${TEN},'-0.5`, panel);
    expect(rows.map(([, value]) => value)).toEqual([0.07, null, -0.5]);
  });

  test("turns Splunk's column for each series into rows", () => {
    const { rows } = read(`_time,a,b,_span\n${TEN},1,2,3600`, chart({ series: 'host' }));
    expect(rows).toEqual([
      [TEN, 'a', 1],
      [TEN, 'b', 2],
    ]);
  });

  test.each([
    [`time;hits\n${TEN};1.234`, /"1.234" in the column "hits" may be 1.234 or 1234/],
    [
      `time;hits\n${TEN};1.5\n${TEN};2,5`,
      /"2,5" .* has a decimal comma, and other cells have a point/,
    ],
    [`time,hits\n${TEN},1,234`, /more cells than columns/],
    [`time,hits\n"${TEN},1\n`, /quote is never closed/],
    [`time,hits,hits\n${TEN},1,2`, /two columns named "hits"/],
    [`time,count\n${TEN},1`, /no column "hits"/],
    [`time,count\n`, /no column "hits"/],
    ['', /is empty/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe('a time', () => {
  const timesOf = (...times) =>
    rowsFor(chart(), readJson(JSON.stringify(times.map((time) => ({ time, hits: 1 }))))).rows.map(
      ([time]) => time,
    );

  test.each([
    'Jan 3, 2026 @ 10:00:00.000',
    '2026-01-03T05:00:00.000-0500',
    '2026-01-03 02:00:00.000 PST',
    '2026-01-03 15:30:00 +05:30',
    'Sat Jan  3 10:00:00 2026',
    'Sat, 03 Jan 2026 10:00:00 GMT',
    '2026-01-03T10:00:00',
    '2026/1/3 10:00 AM',
    '03.01.2026 10:00',
    '3-Jan-2026 10:00',
    1767434400,
    '1767434400.000',
    1767434400000,
  ])('is read from %j', (time) => {
    expect(timesOf(time)).toEqual([TEN]);
  });

  test('takes the order of day and month from the rest of its column', () => {
    expect(timesOf('03/01/2026 10:00', '13/01/2026 10:00')[0]).toBe(TEN);
    expect(timesOf('1/3/2026 10:00 AM', '1/13/2026 12:00 AM')).toEqual([
      TEN,
      '2026-01-13T00:00:00.000Z',
    ]);
  });

  test.each([
    [['03/01/2026 10:00'], /"03\/01\/2026 10:00" .* of row 1 may have the day or the month first/],
    [['13/01/2026', '01/13/2026'], /has the month first, and "13\/01\/2026" has the day first/],
    [['1/3/26 10:00'], /no year of four digits/],
    [['2026-01-03 10:00 CST'], /the zone CST, which has no single offset/],
    [['2026-02-30'], /is not a time/],
    [['10:00'], /is not a time/],
    [[46025.41], /is not a time/],
  ])('is refused as %j', (times, message) => {
    expect(() => timesOf(...times)).toThrow(message);
  });

  test('is recognised where the query does not tell the type, but not where it yields text', () => {
    const bar = (query) => chart({ type: 'bar', x: 'day', query });
    const csv = 'day,hits\n03/01/2026,1';
    expect(() => read(csv, bar('FROM a | STATS hits = COUNT(*) BY day'))).toThrow(/month first/);
    const text = 'FROM a | STATS hits = COUNT(*) BY day = DATE_FORMAT("dd/MM/yyyy", @timestamp)';
    expect(read(csv, bar(text)).rows).toEqual([['03/01/2026', 1]]);
  });
});
