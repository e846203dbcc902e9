import { bindingsOf } from '../../model/bindings';
import { formatDiagnostic, type Origin, type Problem } from '../../model/diagnostic';
import { factorsOf } from '../../model/display-units';
import { attempt, DashformError, ProblemError } from '../../model/errors';
import { isObject, type JsonObject } from '../../model/json';
import { sourceFor } from '../../model/query';
import { suggest } from '../../model/suggest';
import { forPlatform, panelsOf } from '../../model/tree';
import { platformOf } from '../../platforms';
import { instantIn } from '../../query/instants';
import { multiplied } from '../../query/rows';
import type { CompiledStack } from '../../synth/compile-stack';
import { Events, type Viewing } from './events';
import type { Choices } from './inputs';

interface Options {
  readonly now?: string;
  readonly inputs?: Choices;
}

/** What `Testing.rows` gives for the panel that was made at `origin`. */
export function testRows(
  stack: CompiledStack,
  origin: Origin,
  records: readonly object[],
  options: Options,
): JsonObject[] {
  const throwAtPanel = (problem: Problem) => {
    throw new DashformError(formatDiagnostic({ ...origin, ...problem, severity: 'error' }));
  };
  return attempt(() => {
    const now = checkedNow(records, options);
    const viewing = viewingOf(stack, origin);
    const query =
      bindingsOf(viewing.panel)[0]?.query ?? misuse('This panel has no query.', 'Test another.');
    const events = new Events(records, stack.model, now);
    const panel = { ...viewing.panel, compareWith: undefined };
    const result = events.resultOf(query, { ...viewing, panel, choices: options.inputs });
    const { columns, rows } = multiplied(result, factorsOf(viewing.panel)[0]);
    return rows.map((row) => Object.fromEntries(columns.map(({ name }, i) => [name, row[i]])));
  }, throwAtPanel)!;
}

/** On Kibana if the panel has ES|QL there, and otherwise on Splunk. */
function viewingOf({ model, documents }: CompiledStack, { path }: Origin): Viewing {
  const viewings = documents.flatMap(({ id, target }) => {
    const dashboard = model.dashboards.find((candidate) => candidate.id === id)!;
    return panelsOf(forPlatform(dashboard, target.platform))
      .filter(({ origin }) => origin.path === path)
      .map((panel) => ({ target, dashboard, panel }));
  });
  const runsEsql = ({ panel, target }: Viewing) =>
    bindingsOf(panel).some(({ query }) => sourceFor(query, target.platform)?.language === 'esql');
  const isNative = ({ target, dashboard, panel }: Viewing) =>
    platformOf(target).selectionOf(dashboard, panel).esqlVersion !== undefined;
  const withEsql = viewings.filter(runsEsql);
  const best = withEsql.find(isNative) ?? withEsql[0] ?? viewings[0];
  return best ?? misuse('No target of the stack shows this panel.', 'Add one of its platform.');
}

/** Checks the arguments, which plain JavaScript may get wrong. */
function checkedNow(records: unknown, options: Options): number | undefined {
  if (!Array.isArray(records)) misuse('The events are no list.', 'Give a list of objects.');
  const odd = records.findIndex((record) => !isObject(record));
  if (odd >= 0) misuse(`Event ${odd + 1} is not an object.`, 'Parse it with JSON.parse.');
  if (!isObject(options) || !isObject(options.inputs ?? {})) {
    misuse('The options or their inputs are no object.', "Write { inputs: { region: 'eu' } }.");
  }
  const known = ['now', 'inputs'];
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) misuse(`There is no option "${unknown}".`, suggest(unknown, known));
  const { now } = options;
  if (now === undefined) return undefined;
  const instant = typeof now === 'string' ? instantIn(now) : undefined;
  return instant ?? misuse('"now" is no ISO 8601 text.', "Write it as '2025-03-10T12:00:00Z'.");
}

function misuse(message: string, fix: string): never {
  throw new ProblemError({ code: 'invalid-argument', message, fix });
}
