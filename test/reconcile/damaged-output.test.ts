import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deployed, TARGETS } from './world';

describe.each([
  ['kibana', 'a.json'],
  ['splunk', 'a.xml'],
])('a damaged payload for %s', (platform, file) => {
  test.each([['plan'], ['drift'], ['apply', '--auto-approve', '--prune']])(
    'stops %s, which touches no dashboard',
    async (...argv) => {
      const world = await deployed({ a: {}, b: {} }, [TARGETS[platform]()]);
      world.code({ a: { title: 'New' }, b: { title: 'New' } });
      writeFileSync(join(world.cwd, 'cdktf.out/stacks/prod/dashboards', platform, file), '{');
      world.requests.length = 0;
      const { status, output } = await world.run(...argv);
      expect([status, world.writes()]).toEqual([1, []]);
      expect(output).toMatch(/prod is damaged .* Synthesize it again\.\n$/);
    },
  );
});
