import type { Problem } from '../../model/diagnostic';
import { attempt } from '../../model/errors';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import { habitsIn } from '../kql/habits';
import { parseKql } from '../kql/parse';
import { memoize } from '../memoize';
import { problemAt, type Finding } from '../syntax-error';
import type { Command, Expression, Node } from './ast';
import { functionMeantBy, isKnownFunction, isTimeSeriesFunction } from './functions';
import { habitIn, wholeRatioIn } from './habits';
import { parseEsql } from './parse';
import { inferSchema, missingColumn } from './infer';
import { isPickerBound } from './types';
import { COMMANDS_SINCE, FUNCTIONS_SINCE, MATCH_OPERATOR_SINCE } from './versions';
import { commandsIn, isCall, isOperation, nodesOfCommand } from './walk';

/** Something that only a newer server has. */
export interface Requirement {
  readonly feature: string;
  readonly release: string;
  readonly offset: number;
}

/** What can be said of a query without knowing its dashboard or its target. */
export interface Review {
  readonly commands: readonly Command[];
  readonly problems: readonly Problem[];
  readonly requirements: readonly Requirement[];
  /** Each parameter but the time picker's, and whether it stands where only one value can. */
  readonly parameters: readonly { node: Node<'parameter'>; single: boolean }[];
  readonly callsKql: boolean;
}

/** Long queries repeat a mistake many times, and each report costs a pass over the text. */
const MOST_PROBLEMS = 10;

/** Throws a `QueryError` if the query does not parse. */
export const reviewEsql = memoize((text): Review => {
  const commands = parseEsql(text);
  const problems: Problem[] = [];
  const requirements = new Map<string, Requirement>();
  const parameters: Node<'parameter'>[] = [];
  const compared = new Set<Expression>();
  let callsKql = false;
  const readsEvents = !commandsIn(commands).some(({ name }) => name === 'TS' || name === 'PROMQL');
  const note = (offset: number, finding: () => Finding) => {
    if (problems.length < MOST_PROBLEMS) problems.push(problemAt(text, offset, finding()));
  };
  const require = (feature: string, release: string | undefined, offset: number) => {
    if (release && !requirements.has(feature))
      requirements.set(feature, { feature, release, offset });
  };

  inferSchema(commands, DEFAULT_TIME_FIELD, {
    onMissing: ({ name, offset }, schema) => note(offset, () => missingColumn(name, schema.names)),
    onOperation: (node, schema) => {
      const ratio = wholeRatioIn(text, node, schema);
      if (ratio) note(node.offset, () => ratio);
    },
  });
  for (const command of commandsIn(commands)) {
    const { name, offset } = command;
    require(name, COMMANDS_SINCE.get(name), offset);
    if (command.kind === 'unknown') note(offset, () => unknownCommand(name));
    for (const node of nodesOfCommand(command)) {
      if (node.kind === 'parameter' && !isPickerBound(node)) parameters.push(node);
      if (node.kind === 'operation' && node.operator !== 'IS NULL') {
        for (const arg of node.args) if (arg.kind === 'parameter') compared.add(arg);
        const habit = habitIn(node);
        if (habit) note(node.offset, () => habit);
      }
      if (isOperation(node, ':')) require('The : operator', MATCH_OPERATOR_SINCE, node.offset);
      if (node.kind !== 'call') continue;
      require(`${node.name}()`, FUNCTIONS_SINCE.get(node.name), node.offset);
      if (!isKnownFunction(node.name)) note(node.offset, () => unknownFunction(node.name));
      if (isTimeSeriesFunction(node.name) && readsEvents)
        note(node.offset, () => needsTimeSeries(node.name));
      if (!isCall(node, 'KQL')) continue;
      callsKql = true;
      for (const problem of kqlProblems(node).slice(0, MOST_PROBLEMS)) problems.push(problem);
    }
  }
  return {
    commands,
    problems,
    requirements: [...requirements.values()],
    parameters: parameters.map((node) => ({ node, single: compared.has(node) })),
    callsKql,
  };
});

function kqlProblems({ args: [filter] }: Node<'call'>): Problem[] {
  const errors: Problem[] = [];
  if (filter?.kind !== 'string') return [];
  const warnings = attempt(
    () => habitsIn(parseKql(filter.value)),
    (problem) => errors.push(problem),
  );
  return warnings ?? errors;
}

function unknownCommand(name: string): Finding {
  return {
    code: 'unknown-command',
    severity: 'warning',
    cause: `dashform does not know the command ${name}, so it checks no columns after it.`,
    fix: 'Check the spelling. If the command is new, end the query with KEEP to name its columns.',
  };
}

function needsTimeSeries(name: string): Finding {
  return {
    code: 'needs-time-series',
    cause: `${name} works within each time series, so Elasticsearch takes it only after TS.`,
    fix: 'Start the query with TS in the place of FROM.',
  };
}

function unknownFunction(name: string): Finding {
  const meant = functionMeantBy(name);
  return {
    code: 'unknown-function',
    severity: 'warning',
    cause: `dashform does not know the function ${name}.`,
    fix: meant ? `Did you mean ${meant}?` : 'Check the spelling, and that the server has it.',
  };
}
