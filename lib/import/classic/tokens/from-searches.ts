import { childrenOf, textOf, type XmlNode } from '../../read/xml';
import type { Conversion } from '../conversion';
import { allOf, apply, isSame, literal, mapTokens, NULL } from '../eval/expression';
import { requiredTokensOf, studioToken, Unconvertible, type Expression } from '../eval/expression';
import type { Assignment } from './assignments';
import { assignmentsOf } from './handlers';

/** In the order in which a search fires them. */
export const SEARCH_HANDLERS = ['preview', 'progress', 'done', 'finalized', 'fail', 'error'];

/** Studio's names for the properties of a job. */
const JOB = new Map([
  ['sid', 'sid'],
  ['resultCount', 'resultCount'],
  ['isDone', 'done'],
  ['isFailed', 'failed'],
  ['isRealTimeSearch', 'isRealTimeSearch'],
  ['messages', 'messages'],
]);

/** The namespace in which Studio keeps a data source's job and its first row. */
export function namespaceOf(id: string): string {
  return id.slice('ds_'.length);
}

/** A field of a search's first row. Studio keeps the last row that it had, should there be none. */
export function resultField(id: string, field: string): Expression {
  return apply('if', jobFlag(id, 'hasResults'), resultToken(id, field));
}

/** How the handlers of a search set tokens. `facts` are its text and its earliest and latest time. */
export function searchAssignmentsOf(
  search: XmlNode,
  id: string,
  facts: { readonly text: Expression; range(edge: string): Expression },
  conversion: Conversion,
): Assignment[] {
  const job = (name: string) => studioToken(`${namespaceOf(id)}:job.${name}`);
  const tokenOf = (name: string): Expression | undefined => {
    if (name.startsWith('result.')) return resultToken(id, name.slice('result.'.length));
    if (!name.startsWith('job.')) return undefined;
    const property = name.slice('job.'.length);
    const own = JOB.get(property);
    if (own === 'messages') return { ...job(own), type: 'list' };
    if (own) return { ...job(own), isAlwaysSet: own !== 'sid' };
    if (property === 'doneProgress') return apply('/', job('percentComplete'), literal(100));
    if (property === 'dispatchState') return apply('upper', job('status'));
    if (property === 'search') return facts.text;
    const [, requested, resolved] =
      /^(?:request\.(earliest|latest)_time|(earliest|latest)Time)$/.exec(property) ?? [];
    if (requested) return facts.range(requested);
    if (resolved) {
      const seconds = apply('relative_time', apply('now'), facts.range(resolved));
      return apply('strftime', seconds, literal('%FT%T.000+00:00'));
    }
    if (property !== 'runDuration') throw new Unconvertible(`$${name}$`);
    return apply(
      '-',
      apply('seconds of', job('lastUpdated')),
      apply('seconds of', job('startTime')),
    );
  };

  const trigger = { kind: 'search' as const, id, node: search };
  const handlers = SEARCH_HANDLERS.flatMap((name) => childrenOf(search, name));
  const all = handlers.flatMap((handler) => {
    const isEarly = /^(preview|progress)$/.test(handler.name);
    const ending = jobFlag(id, /^(fail|error)$/.test(handler.name) ? 'failed' : 'done');
    const hasRun = isEarly ? apply('or', jobFlag(id, 'inProgress'), ending) : ending;
    const assignments = assignmentsOf(handler, { trigger, hasRun, tokenOf }, conversion);
    return assignments.map((assignment) => ({ assignment, isEarly, hasRun }));
  });
  const isSetAtEnd = (token: string) =>
    all.some(
      ({ assignment, hasRun }) =>
        assignment.token === token &&
        assignment.value &&
        isSame(assignment.when, hasRun) &&
        isSame(hasRun, jobFlag(id, 'done')),
    );
  return all.flatMap(({ assignment, isEarly }) => {
    if (isEarly && isSetAtEnd(assignment.token)) return [];
    if (textOf(assignment.node).includes('job.runDuration')) {
      conversion.notes.add(assignment.node, "A job's run time includes its wait in the queue.");
    }
    // This clears a token while the search runs, for another handler to set it again.
    const isReset = isEarly && assignment.appliesTo === true && isSame(assignment.value, NULL);
    const running = { ...assignment, when: jobFlag(id, 'inProgress') };
    return isReset ? running : withoutStaleRows(assignment, id);
  });
}

function jobFlag(id: string, flag: string): Expression {
  return apply('=', studioToken(`${namespaceOf(id)}:job.${flag}`), literal('true'));
}

function resultToken(id: string, field: string): Expression {
  if (!/^[\w .-]*[\w.-]$/.test(field)) throw new Unconvertible(`a token for the field "${field}"`);
  return studioToken(`${namespaceOf(id)}:result.${field}`, 'field');
}

function withoutStaleRows(assignment: Assignment, id: string): Assignment {
  const prefix = `${namespaceOf(id)}:result.`;
  const fresh = (expression: Expression) =>
    mapTokens(expression, (token) =>
      token.name.startsWith(prefix) ? resultField(id, token.name.slice(prefix.length)) : token,
    );
  const { value, when } = assignment;
  return value && requiredTokensOf(value).some(({ name }) => name.startsWith(prefix))
    ? { ...assignment, when: allOf(fresh(when), jobFlag(id, 'hasResults')) }
    : { ...assignment, when: fresh(when), value: value && fresh(value) };
}
