import { deployed, ENGINES, retitle } from './world';

const REFUSAL = { status: 400, body: { message: 'Invalid legend' } };
const isRead = ({ method, url }) => method === 'GET' && url.pathname.endsWith('/a');

describe.each(Object.keys(ENGINES))(
  'a dashboard that Kibana cannot show, under the %s',
  (engine) => {
    const { apply, plan, destroy } = ENGINES[engine];
    let world;

    beforeEach(async () => {
      world = await deployed({ a: {} });
      await apply(world);
      await world.edit('a', retitle);
      let isRepaired = false;
      world.intercept = (request) => {
        isRepaired ||= ['PUT', 'DELETE'].includes(request.method);
        return isRead(request) && !isRepaired ? REFUSAL : undefined;
      };
    });

    test('is overwritten with force alone, after a backup', async () => {
      const { status, output } = await apply(world);
      expect([status, output]).toEqual([1, expect.stringMatching(/Invalid legend.*--force/)]);
      world.code({ a: { force: true, ignoreChanges: ['note'] } });
      expect(await apply(world)).toMatchObject({ status: 0 });
      expect(world.backedUp()).toEqual([expect.stringContaining('By hand')]);
      expect(await plan(world)).toMatchObject({ status: 0 });
    });

    test('is written with a warning if the code is the cause', async () => {
      world.intercept = (request) => (isRead(request) ? REFUSAL : undefined);
      world.code({ a: { force: true } });
      expect(await apply(world)).toMatchObject({
        status: 0,
        output: expect.stringContaining('It was written. Kibana cannot show'),
      });
      expect(await world.live('a')).not.toContain('By hand');
    });

    test('is backed up and destroyed', async () => {
      expect(await destroy(world)).toMatchObject({ status: 0 });
      expect(await world.live('a')).toBeUndefined();
      expect(world.backedUp()).toEqual([expect.stringContaining('By hand')]);
    });
  },
);
