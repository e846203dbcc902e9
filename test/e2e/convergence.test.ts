import fc from 'fast-check';
import { startTeam, visitor } from '../reconcile/teams';
import { ENGINES, rewriting, startWorld, TARGETS } from '../reconcile/world';
import { unstamped, withNovelDefault } from '../reconcile/world';
import { testServer } from '../support/servers';
import { fault, history, striking } from './history';
import { startRefactoring } from './refactoring';

const id = fc.constantFrom('a', 'b', 'c');
const board = fc.record({
  warning: fc.integer({ min: 1, max: 3 }),
  note: fc.constantFrom('x', 'y'),
});

const event = fc.oneof(
  fc.record({ code: fc.dictionary(id, board, { noNullPrototype: true }) }),
  fc.record({ edit: id }),
  fc.record({ remove: id }),
  fc.record({ upgrade: fc.constant(true) }),
  fc.record({ apply: fc.constantFrom('command', 'provider'), trouble: fault }),
  fc.record({ apply: fc.constantFrom('command', 'provider'), trouble: fault }),
);

test.each(['kibana', 'splunk'])(
  'on %s, whatever happened, one clean apply converges and loses nothing',
  async (platform) => {
    const histories = fc.array(event, { minLength: 4, maxLength: 9 });
    const property = fc.asyncProperty(histories, async (events) => {
      const world = await startWorld([TARGETS[platform]()]);
      let boards = { a: {}, b: {} };
      world.code(boards);
      await ENGINES.command.apply(world);
      const others = { made: unstamped, copy: (text) => text };
      for (const [name, change] of Object.entries(others)) await world.edit('a', change, name);
      const readOthers = () =>
        world.aside((client) =>
          Promise.all(Object.keys(others).map((name) => client.snapshot(name))),
        );
      const foreign = await readOthers();

      const edits = new Map();
      let usual;
      for (const [index, next] of events.entries()) {
        if (next.code) world.code((boards = next.code));
        if (next.upgrade) usual = rewriting(withNovelDefault);
        if (next.remove) await world.remove(next.remove).then(() => edits.delete(next.remove));
        if (next.edit && (await world.live(next.edit))) {
          const mark = `Edit ${index}!`;
          await world.edit(next.edit, (text) => text.replace(/Server errors|Edit \d+!/, mark));
          edits.set(next.edit, mark);
        }
        if (!next.apply) continue;
        world.intercept = striking(next.trouble, usual);
        await ENGINES[next.apply].apply(world);
      }

      world.intercept = usual;
      expect(await ENGINES.command.apply(world)).toMatchObject({ status: 0 });
      world.requests = [];
      expect(await ENGINES.command.plan(world)).toMatchObject({ status: 0 });
      expect(await ENGINES.provider.apply(world)).toMatchObject({ status: 0 });
      expect(world.writes()).toEqual([]);

      const listed = await world.aside((client) => client.list());
      const expected = Object.keys({ ...boards, ...others });
      expect(listed.map(({ liveId }) => liveId).sort()).toEqual(expected.sort());
      for (const name of Object.keys(boards))
        expect(await world.live(name)).toContain('Server errors');
      expect(await readOthers()).toEqual(foreign);
      for (const mark of edits.values()) expect(world.backedUp().join()).toContain(mark);
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  },
);

test.each(['kibana', 'splunk'])(
  'on %s, no refactoring takes away a declared dashboard or loses an edit',
  async (platform) => {
    const property = fc.asyncProperty(history, async (events) => {
      const server = await testServer();
      const project = startRefactoring(platform, server);
      const { team, stacks, spaces, spaceKey } = project;
      // Another team has chosen the same names for its package and its stack.
      const neighbour = startTeam(server.env, { config: { projectId: 'theirs' } });
      let theirs = [];
      const at = (space) => visitor(server.env, { platform, [spaceKey]: space });
      const nameOf = ({ space, liveId }) => `${space}/${liveId}`;

      let present = [];
      const edits = new Map();
      async function expectNothingLost() {
        const listings = spaces.map(async (space) =>
          (await at(space).ids()).map((liveId) => nameOf({ space, liveId })),
        );
        const found = (await Promise.all(listings)).flat();
        const declared = [...project.declared(), ...theirs].map(nameOf);
        expect(declared.filter((name) => present.includes(name) && !found.includes(name))).toEqual(
          [],
        );
        present = found;
        for (const { mark, space, liveId } of edits.values()) {
          expect([await at(space).live(liveId), ...team.backedUp()].join()).toContain(mark);
        }
      }

      async function visit(event, mark) {
        const place = project.placeOfBoard(event.edit ?? event.remove);
        if (!place || !present.includes(nameOf(place))) return;
        const { space, liveId } = place;
        const old = event.field === 'text' ? /A memo|Text \d+!/g : /Server errors|Title \d+!/g;
        // What a person overwrites or deletes is not ours to keep.
        const live = await at(space).live(liveId);
        const gone = event.remove ? /(Text|Title) \d+!/g : old;
        for (const overwritten of live.match(gone) ?? []) edits.delete(overwritten);
        if (event.remove) {
          present = present.filter((name) => name !== nameOf(place));
          return at(space).remove(liveId);
        }
        await at(space).edit(liveId, (text) => text.replace(old, mark));
        edits.set(mark, { mark, ...place });
      }

      for (const { name } of stacks) await team.deploy('provider', name);
      await expectNothingLost();
      for (const [index, event] of events.entries()) {
        if (event.apply) {
          server.fault = event.trouble && striking(event.trouble);
          await team.deploy(event.apply, stacks[event.stack].name, { order: event.order });
          server.fault = undefined;
        } else if (event.neighbour) {
          theirs = event.has.map((liveId) => ({ space: spaces[0], liveId }));
          const boards = Object.fromEntries(event.has.map((id) => [id, {}]));
          neighbour.code({ web: { targets: [TARGETS[platform]()], boards } });
          expect(await neighbour.deploy(event.neighbour, 'web')).toMatchObject({ status: 0 });
        } else if (event.edit || event.remove) {
          await visit(event, `${event.field === 'text' ? 'Text' : 'Title'} ${index}!`);
        } else {
          project.refactor(event);
        }
        await expectNothingLost();
      }

      expect(await team.deploy('command', '*')).toMatchObject({ status: 0 });
      for (const { name } of stacks) {
        expect(await team.deploy('provider', name)).toMatchObject({ status: 0 });
      }
      await expectNothingLost();
      expect(present).toEqual(expect.arrayContaining(project.declared().map(nameOf)));
      expect(await team.run('drift', '*')).toMatchObject({ status: 0 });
    });
    const numRuns = Number(process.env.HISTORIES ?? 40);
    await fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
  },
);
