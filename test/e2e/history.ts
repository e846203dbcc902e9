import fc from 'fast-check';
import { isWrite } from '../reconcile/world';

const id = fc.constantFrom('a', 'b', 'c');
const stack = fc.constantFrom(0, 1);
const engine = fc.constantFrom('command', 'provider');

export const fault = fc.record({
  fault: fc.constantFrom('429', '503', 'drop', 'drop after', 'forget', 'kill'),
  at: fc.nat(14),
});

const apply = fc.record({
  apply: engine,
  stack,
  order: fc.constantFrom('together', 'deletions first', 'deletions last'),
  trouble: fc.oneof(fc.constant(undefined), fc.constant({ fault: 'slow delete' }), fault),
});

const change = fc.oneof(
  fc.record({ toggle: id, stack }),
  fc.record({ reword: id }),
  fc.record({ move: id }),
  fc.record({ move: id }),
  fc.record({ renameConstruct: id }),
  fc.record({ rename: fc.constantFrom('target', 'prefix', 'target and prefix', 'stack'), stack }),
  fc.record({ rename: fc.constant('target and prefix'), stack }),
  fc.record({ renamePackage: fc.constant(true) }),
  fc.record({ changeSpace: stack }),
  fc.record({ loseState: stack }),
  fc.record({ ignore: id, entries: fc.subarray(['note', 'note › text', 'errors › title']) }),
  fc.record({ renamePanel: id }),
  fc.record({ edit: id, field: fc.constantFrom('text', 'title') }),
  fc.record({ edit: id, field: fc.constantFrom('text', 'title') }),
  fc.record({ remove: id }),
  fc.record({ neighbour: engine, has: fc.subarray(['x', 'y']) }),
);

/** An edit to ignored text, and then a change in the code that takes the text away. */
const endOfIgnoredText = id.chain((board) =>
  fc
    .constantFrom({ renamePanel: board }, { ignore: board, entries: [] })
    .map((last) => [{ edit: board, field: 'text' }, last]),
);

const changes = fc.oneof(
  { arbitrary: fc.array(change, { minLength: 1, maxLength: 3 }), weight: 6 },
  { arbitrary: endOfIgnoredText, weight: 1 },
);

/** A month of a team's work: changes of every kind, each few followed by deploys that may fail. */
export const history = fc
  .array(fc.tuple(changes, fc.array(apply, { minLength: 1, maxLength: 2 })), {
    minLength: 2,
    maxLength: 4,
  })
  .map((rounds) => rounds.flat(2));

/** Strikes the request with this number. After a kill, no request arrives again. */
export function striking({ fault, at }, usual?) {
  let count = 0;
  return (request, serve) => {
    usual?.(request);
    const number = count++;
    if (fault === 'slow delete') {
      // What is written meanwhile is written first, and is then deleted.
      if (request.method !== 'DELETE') return undefined;
      return new Promise((resolve) => setTimeout(resolve, 40));
    }
    if (fault === 'forget')
      return void (number >= at && isWrite(request) && (request.method = 'GET'));
    if (fault === 'kill' ? number < at : number !== at) return undefined;
    if (fault === 'drop after' || (fault === 'kill' && number === at)) serve();
    return /^\d+$/.test(fault) ? { status: Number(fault), body: {} } : 'drop';
  };
}
