import { Panel } from 'dashform';
import { respelt, startTeam } from '../reconcile/teams';
import { addBoard, TARGETS } from '../reconcile/world';

/** A project of two stacks on one server, and the refactorings that a team makes to it. */
export function startRefactoring(platform, server) {
  const team = startTeam(server.env);
  const spaceKey = platform === 'kibana' ? 'space' : 'app';
  const spaces = [platform === 'kibana' ? 'default' : 'search', 'ops'];
  const stacks = ['web', 'data'].map((name) => ({ name, target: platform, prefix: '', space: 0 }));
  const newBoard = (id, stack) => ({
    construct: id,
    stack,
    words: 0,
    panel: 'memo',
    entries: ['note › text'],
  });
  const boards = new Map([
    ['a', newBoard('a', 0)],
    ['b', newBoard('b', 0)],
    ['c', newBoard('c', 1)],
  ]);
  let serial = 0;

  // Kibana's ids are unique across spaces.
  const placeOf = (id, space) => ({
    space: spaces[space],
    liveId: space === 0 ? id : `ops--${id}`,
  });

  function synth() {
    const entries = stacks.map(({ name, target, prefix, space }, index) => {
      const build = (scope) => {
        for (const [id, { construct, stack, words, panel, entries }] of boards) {
          if (stack !== index) continue;
          const ignoreChanges = entries.map((entry) => entry.replace('note', panel));
          const { liveId } = placeOf(id, space);
          const props = { title: id, liveId, note: `Words ${words}`, ignoreChanges };
          new Panel(addBoard(scope, construct, props), panel, { type: 'markdown', text: 'A memo' });
        }
      };
      const props = { name: target, envPrefix: prefix, [spaceKey]: spaces[space] };
      return [name, { targets: [TARGETS[platform](props)], build }];
    });
    team.code(Object.fromEntries(entries));
  }

  function refactor(event) {
    const [stack, fresh] = [stacks[event.stack], `n${++serial}`];
    const update = (id, change) => boards.has(id) && Object.assign(boards.get(id), change);
    if (event.toggle && !boards.delete(event.toggle)) {
      boards.set(event.toggle, newBoard(event.toggle, event.stack));
    }
    update(event.reword, { words: serial });
    update(event.move, { stack: 1 - boards.get(event.move)?.stack });
    update(event.renameConstruct, { construct: fresh });
    update(event.renamePanel, { panel: fresh });
    update(event.ignore, { entries: event.entries });
    if (event.rename === 'stack') stack.name = fresh;
    if (event.rename?.includes('target')) stack.target = fresh;
    if (event.rename?.includes('prefix')) {
      stack.prefix = `${fresh.toUpperCase()}_`;
      const url = serial % 2 === 0 ? `${server.url}/` : respelt(server.url);
      team.env[`${stack.prefix}${platform.toUpperCase()}_URL`] = url;
    }
    if (event.renamePackage) team.name = fresh;
    if ('changeSpace' in event) stacks[event.changeSpace].space ^= 1;
    if ('loseState' in event) team.terraform.states.delete(stacks[event.loseState].name);
    synth();
  }

  synth();
  const placeOfBoard = (id) => boards.has(id) && placeOf(id, stacks[boards.get(id).stack].space);
  return {
    team,
    stacks,
    spaceKey,
    spaces,
    refactor,
    placeOfBoard,
    declared: () => [...boards.keys()].map(placeOfBoard),
  };
}
