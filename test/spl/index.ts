import { bin, chart, timechart, untable, xyseries } from './chart';
import { addinfo, evaluate, fields, fillnull, rename, rex, table } from './fields';
import { mstats } from './mstats';
import { Reader, splitCommands } from './reader';
import { dedup, head, makeresults, mvexpand, reverse, sort, tail, where } from './rows';
import { retrieve, search } from './search';
import { eventstats, stats, streamstats } from './stats';
import { append, appendpipe, expandSubsearches, foreach, returnValues } from './subsearches';
import { reject, unknown, type Job, type MetricPoint, type RawEvent, type Table } from './table';
import { timeBound } from './time';

export { SplError, type MetricPoint, type RawEvent, type Row, type Table } from './table';

export interface SearchOptions {
  readonly events?: readonly RawEvent[];
  readonly metrics?: readonly MetricPoint[];
  /** Seconds since 1970. The default is the clock's. */
  readonly now?: number;
  /** The time picker's range, such as `-24h@h` and `now`. The default is all time. */
  readonly earliest?: string;
  readonly latest?: string;
  /** As with `perc_method = interpolated` in limits.conf. The default is the nearest rank. */
  readonly interpolatesPercentiles?: boolean;
}

const GENERATORS = new Map(Object.entries({ search: retrieve, makeresults, mstats }));

/** These take commands in brackets. Any other gets the result of a subsearch as text. */
const NESTING = { append, appendpipe, foreach };

const COMMANDS = new Map(
  Object.entries({
    ...NESTING,
    ...{ search, where, sort, head, tail, reverse, dedup, mvexpand },
    ...{ eval: evaluate, fields, table, rename, fillnull, rex, addinfo, return: returnValues },
    ...{ stats, eventstats, streamstats, bin, timechart, chart, xyseries, untable },
  }),
);

function parseCommand(command: string, job: Job): [string, Reader] {
  const [, word, text] = /^(\w+)(.*)$/s.exec(command) ?? reject(`"${command}" is not a command`);
  const name = word.toLowerCase();
  return [name, new Reader(name in NESTING ? text : expandSubsearches(text, job))];
}

function pipe(commands: string[], input: Table, job: Job): Table {
  return commands.reduce((table, command) => {
    const [name, args] = parseCommand(command, job);
    if (!COMMANDS.has(name) && GENERATORS.has(name)) reject(`${name} must come first`);
    return (COMMANDS.get(name) ?? unknown(`the command ${name}`))(args, table, job);
  }, input);
}

const commandsOf = (text: string) => splitCommands(text.trim().replace(/^\|/, ''));

function run(text: string, options: SearchOptions): Table {
  const { events = [], metrics = [], now, earliest, latest, interpolatesPercentiles } = options;
  const job: Job = {
    events,
    metrics,
    now,
    interpolatesPercentiles,
    range: {
      earliest: earliest ? timeBound(earliest, now) : 0,
      latest: latest ? timeBound(latest, now) : Infinity,
    },
    subsearch: (inner) => run(inner, options),
    pipe: (commands, input) => pipe(commandsOf(commands), input, job),
  };
  const [first, ...rest] = commandsOf(text);
  const [name, args] = parseCommand(first, job);
  const generate = GENERATORS.get(name) ?? unknown(`${name} as the first command`);
  return pipe(rest, generate(args, job), job);
}

/**
 * Runs a search as Splunk's grammar and manuals say that Splunk does. It is a model and not a
 * server: it shares no code with the translator, and throws an `SplError` rather than guess.
 * A rule that rests on common practice and on no source is marked "Assumed".
 */
export function runSpl(text: string, options: SearchOptions = {}): Table {
  const whole = /^\s*(\||search\s)/.test(text) ? text : `search ${text}`;
  const { fields, rows } = run(whole, { ...options, now: options.now ?? Date.now() / 1000 });
  return { fields, rows: rows.map((row) => ({ ...row })) };
}
