import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { resolveFile } from '../../lib/index';
import { jsonLines } from '../support/cli';
import { aws, deploy } from '../support/deployment';
import { ROOT, read } from '../support/folders';
import { radio, setOf } from '../support/sets';

const AP = setOf([radio('a', 2437, 39)], { device: 'Roof AP' });
const OURS = { repository: 'acme/ap', file: 'rf/device.mpe.json', ifOwn: 'true' };

test.each([
  ['another repository', AP, { repository: 'acme/watch' }, 'the repository acme/ap'],
  ['no repository', AP, { repository: undefined }, 'the repository acme/ap'],
  ['another product', { ...AP, device: 'Watch' }, {}, 'the product "Roof AP"'],
  ['another file', AP, { file: 'b/device.mpe.json' }, 'the set rf/device.mpe.json'],
])('a derived id from %s replaces nothing, and an explicit one does', async (_, set, change, owner) => {
  const service = await deploy();
  await service.publish('device', AP, OURS);
  const [other, query] = [
    { ...set, separationCm: 19 },
    { ...OURS, ...change },
  ];
  expect(await service.publish('device', other, query)).toMatchObject({
    status: 409,
    detail: expect.stringContaining(owner),
  });
  expect((await service.call('GET /v1/devices')).items).toMatchObject([
    { device: 'Roof AP', repository: 'acme/ap', verdict: 'fail' },
  ]);
  expect(await service.publish('device', other, { ...query, ifOwn: 'false' })).toMatchObject({
    status: 200,
    relaxed: [expect.stringContaining(owner)],
  });
});

test('a device with no owner gets one from its next publish, with no new step', async () => {
  const service = await deploy();
  await service.publish('device', AP);
  expect((await service.publish('device', AP, OURS)).status).toBe(200);
  expect((await service.publish('device', AP, { ...OURS, repository: 'acme/watch' })).status).toBe(409);
  expect((await service.publish('device', AP, { ...OURS, repository: 'ACME/AP' })).status).toBe(200);
  await service.call('DELETE /v1/devices/{id}', 'device');
  expect((await service.publish('device', setOf(), { ...OURS, repository: 'acme/watch' })).status).toBe(201);
  expect(await service.history('device')).toEqual(['published pass', 'retired fail', 'published fail']);
});

test('a relaxation needs a name where that is asked for, even by way of retirement', async () => {
  const service = await deploy();
  await service.publish('ap', AP);
  await service.call('DELETE /v1/devices/{id}', 'ap');
  const far = { ...AP, separationCm: 500 };
  expect(await service.publish('ap', far, { ifAccepted: 'true' })).toMatchObject({
    status: 409,
    detail: expect.stringContaining('from 20 to 500'),
  });
  await service.publish('ap', far, { ifAccepted: 'true', acceptedBy: 'rf-team' });
  await (await deploy({ minMarginDb: 40 }, service.resources)).fire();
  const { items } = await service.call('GET /v1/devices/{id}/history', 'ap');
  expect(items.map(({ relaxed, acceptedBy }) => [relaxed?.length, acceptedBy]).slice(0, 2)).toEqual([
    [undefined, undefined],
    [1, 'rf-team'],
  ]);
});

test('the same tables, resolved by 1.0.0 and then by this release, relax nothing', async () => {
  const service = await deploy();
  const released = jsonLines(read(ROOT, 'test/compat/1.0.0/resolved.jsonl'));
  const now = await Promise.all(globSync('test/compat/1.0.0/examples/**/*.mpe.json').map((file) => resolveFile(file)));
  for (const [index, set] of released.entries()) {
    await service.publish(`d${index}`, set);
    const again = await service.publish(
      `d${index}`,
      now.find(({ device }) => device === set.device),
      { ifAccepted: 'true' },
    );
    expect([set.device, again.status, again.detail]).toEqual([set.device, 200, undefined]);
  }
});

test('an unchanged publish writes nothing, and neither does a dry run', async () => {
  const service = await deploy();
  await service.publish('ap', setOf(), OURS);
  const calls = [];
  aws.onCall = (name) => void calls.push(name);
  await service.publish('ap', setOf(), OURS);
  const dryRun = (query) => service.call('GET /v1/devices/{id}/dry-run', 'ap', undefined, query);
  expect(await dryRun({ rules: 'ised,eu', minMarginDb: '15' })).toMatchObject({
    verdict: 'fail',
    result: { evaluations: { length: 3 } },
  });
  expect([await dryRun({ rules: 'mars' }), await dryRun({ minMarginDb: '' })]).toMatchObject([
    { status: 400 },
    { status: 400 },
  ]);
  expect(new Set(calls)).toEqual(new Set(['GetItem', 'GetObject']));
});
