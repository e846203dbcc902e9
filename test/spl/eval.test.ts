import { column, rowsOf } from './support';

const EVENT = '{"one":1.0,"ten":10,"nine":9,"word":"Abc","a":{"b":"x"},"list":["p","q"]}';
const valueOf = (expression) => column('x', `* | eval x=${expression}`, EVENT)[0];
const passes = (condition) => rowsOf(`* | where ${condition}`, EVENT).length === 1;

describe("the manual's own examples", () => {
  test.each([
    ['8.250 * 0.2', '2'],
    ['8.250 * 0.20', '1.7'],
    ['8.250 * 0.200', '1.65'],
    ['8.250 * exact(0.2)', '1.650'],
    ['round(3.5)', '4'],
    ['round(2.555, 2)', '2.56'],
    ['substr("string", 1, 3) + substr("string", -3)', 'string'],
    ['trim(" ZZZZabcZZ ", " Z")', 'abc'],
    [String.raw`replace("1/12/2009", "^(\d{1,2})/(\d{1,2})/", "\2/\1/")`, '12/1/2009'],
    ['max(1, 3, 6, 7, "foo")', 'foo'],
    ['mvrange(1, 11, 2)', ['1', '3', '5', '7', '9']],
    ['coalesce(null(), "Returned value", null())', 'Returned value'],
    ['tostring(1==1)', 'True'],
  ])('%s is %s', (expression, value) => {
    expect(valueOf(expression)).toEqual(value);
  });
});

describe('eval', () => {
  test.each([
    ['keeps the fraction of a division', 'ten/4', '2.5'],
    ['rounds to the figures of a field', 'one*123', '120'],
    ['keeps every figure in exact()', 'exact(one*123)', '123'],
    ['gives null for a division by zero', 'ten/0', undefined],
    ['writes what is not a number', 'sqrt(-1) . ln(0)', 'nan-inf'],
    ['gives null for arithmetic on text', 'word*2', undefined],
    ['gives null for a join with a null', 'word . absent', undefined],
    ['adds fields that are numbers', 'ten+nine', '19'],
    ['joins fields that are not', 'word+word', 'AbcAbc'],
    ['reads a dot outside quotes as a join', 'ten.nine', '109'],
    ['reads a dotted name in single quotes', "'a.b'", 'x'],
    ['writes a null as Null', 'tostring(absent)', 'Null'],
    ['takes a null condition for false', 'if(absent>1, "y", "n")', 'n'],
    ['has no default in case()', 'case(ten<1, "y")', undefined],
    ['counts no values as null', 'mvcount(absent)', undefined],
    ['gives null for an index out of range', "mvindex('list{}', 2)", undefined],
    ['filters values', `mvfilter('list{}'!="p")`, 'q'],
    ['maps values', `mvmap('list{}', 'list{}' . "!")`, ['p!', 'q!']],
    ['pads a number', 'printf("%04d", ten)', '0010'],
  ])('%s', (_, expression, value) => {
    expect(valueOf(expression)).toEqual(value);
  });

  test('assigns from left to right, and a failure erases the field', () => {
    expect(rowsOf('* | eval a=1, b=a+1, c=c/0 | table a b c', { c: 5 })).toEqual([
      { a: '1', b: '2' },
    ]);
  });

  test.each([
    ['-1d@d', '2024-03-12 00:00'],
    ['@w0', '2024-03-10 00:00'],
    ['@w1', '2024-03-11 00:00'],
    ['@w4', '2024-03-07 00:00'],
    ['-mon@mon+2h', '2024-02-01 02:00'],
    ['@q', '2024-01-01 00:00'],
  ])('the relative time %s is %s', (modifier, time) => {
    expect(valueOf(`strftime(relative_time(now(), "${modifier}"), "%F %H:%M")`)).toBe(time);
  });

  test('reads a time with its offset', () => {
    const read = (text) => valueOf(`strptime("${text}", "%Y-%m-%dT%H:%M:%S.%3N%:z")`);
    expect([read('1970-01-02T01:00:00.250+01:00'), read('86400')]).toEqual([
      '86400.250000',
      undefined,
    ]);
  });
});

describe('where', () => {
  test.each([
    ['one==1', true],
    ['one=="1"', false],
    ['ten>nine', true],
    ['ten>"9"', false],
    ['word=="abc"', false],
    ['word=="A*"', false],
    ['absent!="a"', false],
    ['ten==1 AND ten==2 OR ten==10', true],
    [`'list{}'=="q"`, true],
    ['like(word, "A_%")', true],
    ['in(word, "x", "Abc")', true],
    ['match(word, "b")', true],
    ['match(word, "^(?>A.*)c")', false],
    ['match("a\n", "^a$")', true],
    ['cidrmatch("10.0.0.0/8", "10.2.3.4")', true],
    ['searchmatch("word=abc")', true],
  ])('%s is %s', (condition, result) => {
    expect(passes(condition)).toBe(result);
  });
});

test.each([
  ['eval x=ten>1', 'cannot be assigned a Boolean'],
  ['eval x=if(ten, 1, 0)', 'if takes a boolean'],
  ['eval x=1+"a"', '+ takes a number'],
  ['eval x=len(1, 2)', 'the arguments of len'],
  ['eval x=case(true(), 1, 2)', 'the arguments of case'],
  ['where len(word)=="3"', 'two numbers or two strings'],
  ['where word==""x y""', 'malformed'],
  ['where NOT absent==1', 'does not know whether NOT'],
  ['eval x=-7%2', 'does not know %'],
  ['eval x=sigfig(1)', 'does not know the function sigfig'],
  ['rex field=word "(?<a.b>.)"', 'the pattern'],
])('%s is refused', (command, reason) => {
  expect(() => rowsOf(`* | ${command}`, EVENT)).toThrow(reason);
});
