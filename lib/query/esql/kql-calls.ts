import { attempt } from '../../model/errors';
import type { KqlNode } from '../kql/ast';
import { parseKql } from '../kql/parse';
import { kqlToEsql } from '../kql/to-esql';
import { QueryError } from '../syntax-error';
import type { Command, Node } from './ast';
import { isSupported, KQL_ANYWHERE, KQL_SINCE } from './versions';
import { conjunctsOf, isCall, nodesOfCommand, pipelinesIn } from './walk';

const BEFORE_KQL = new Set(['FROM', 'TS', 'SET', 'WHERE', 'SORT']);

/** A `KQL()` call that Elasticsearch would refuse. */
export interface MisplacedCall {
  readonly call: Node<'call'>;
  readonly reason: string;
  readonly fix: string;
  /** A plain condition to take its place, if there is one. */
  readonly replacement: string | undefined;
}

/** The filter of a `KQL("…")` call. Throws if it is no literal, has options, or does not parse. */
export function filterOf(text: string, { args, offset }: Node<'call'>): KqlNode {
  const [filter] = args;
  if (filter?.kind === 'string' && args.length === 1) return parseKql(filter.value);
  throw new QueryError(text, offset, {
    code: 'untranslatable',
    cause: 'Only KQL() with literal text and no options can be translated.',
    fix: 'Write the filter as text, or give each platform its own query.',
  });
}

/** `KQL()` searches the index, so it may follow only `FROM`, `WHERE` and `SORT`. */
export function misplacedKql(
  text: string,
  commands: readonly Command[],
  version: string,
  blocker?: string,
): MisplacedCall[] {
  const misplaced: MisplacedCall[] = [];
  for (const command of commands) {
    const inherited = command.kind === 'fork' ? blocker : undefined;
    for (const pipeline of pipelinesIn(command)) {
      for (const found of misplacedKql(text, pipeline, version, inherited)) misplaced.push(found);
    }
    const calls = nodesOfCommand(command).filter((node) => isCall(node, 'KQL'));
    const conjuncts =
      calls.length > 0 && command.kind === 'where' && new Set(conjunctsOf(command.condition));
    for (const call of calls) {
      const required = conjuncts && conjuncts.has(call);
      const obstacle = obstacleTo(command, required, version, blocker);
      if (obstacle)
        misplaced.push({ call, ...obstacle, replacement: replacementOf(text, call, required) });
    }
    if (!BEFORE_KQL.has(command.name)) blocker ??= command.name;
  }
  return misplaced;
}

function replacementOf(text: string, call: Node<'call'>, required: boolean): string | undefined {
  const condition = attempt(
    () => kqlToEsql(filterOf(text, call)),
    () => undefined,
  );
  // KQL() is never null, which matters unless it is a whole condition of a WHERE.
  return condition && (required ? condition : `COALESCE(${condition}, FALSE)`);
}

function obstacleTo(command: Command, required: boolean, version: string, blocker?: string) {
  if (!isSupported(KQL_SINCE, version)) {
    const reason = `KQL() needs version 8.18 and the target has ${version}`;
    return { reason, fix: 'Write the condition in ES|QL.' };
  }
  if (blocker) {
    const fix = `Filter before the ${blocker}, or write the condition in ES|QL.`;
    return { reason: `KQL() cannot follow ${blocker}`, fix };
  }
  const filters = command.kind === 'where' || command.kind === 'stats';
  if (required || (filters && isSupported(KQL_ANYWHERE, version))) return undefined;
  return { reason: 'KQL() cannot stand here', fix: 'Give it a WHERE of its own.' };
}
