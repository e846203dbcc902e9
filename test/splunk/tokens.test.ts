import { Input, Panel, spl, SplQuery, Token } from 'dashform';
import { problemsOf } from './studio';

// test/render/tokens.test.ts runs what the tag writes, under Splunk's own token expansion.
const u = Token.named('u');

test('text and numbers inside quotes become part of the string', () => {
  expect(spl`a="x${'"$'}${1}" b="${''}" c=${'d'}`).toBe('a="x\\"$$1" b="" c="d"');
});

test.each([
  [() => spl`* | rex "(?<a>${u})"`, 'part of a string in rex'],
  [() => spl`a IN ("x${u}")`, 'part of a string in IN'],
  [() => spl`a="x${['b', 'c']}"`, 'a list inside a string'],
  [() => spl`a="${u}`, 'never closed'],
])('a value that cannot stay one is refused (%#)', (write, reason) => {
  expect(write).toThrow(reason);
});

describe('a token without a filter', () => {
  const codes = (search, input) =>
    problemsOf((board) => {
      new Input(board, 'u', input);
      new Panel(board, 'p', { type: 'table', query: SplQuery.parse(search) });
    }).map(({ severity, code }) => `${severity} ${code}`);
  const text = { type: 'text' };
  const fixed = (...choices) => ({ type: 'dropdown', choices });

  test.each([
    ['user=$u$', text],
    ['user="$u$" OR owner="$u$"', text],
    ['user="a-$u$"', fixed('a')],
    ['user=$u$', fixed('a b')],
    ['user=$u$', { type: 'dropdown', query: SplQuery.parse('* | stats count BY user') }],
    ['user="$u|s$"', text],
  ])('is warned of in %s', (search, input) => {
    expect(codes(search, input)).toEqual(['warning unquoted-token']);
  });

  test.each([
    ['user=$u|s$', text],
    ['index=a $u|n$', text],
    ['* | timechart span=$u$ count', fixed('5m')],
    ['index=a $u$', fixed('a=1 OR b=2')],
    ['* | head $u$', { type: 'number' }],
  ])('is not in %s', (search, input) => {
    expect(codes(search, input)).toEqual([]);
  });
});
