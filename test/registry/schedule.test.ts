import { expect, test } from 'vitest';
import { sendAll } from '../../lib/registry/aws-queue';
import { POLLING_CALLS } from '../../scripts/stand-in/poll';
import { aws, deploy, setDay, WAIVED } from '../support/deployment';
import { radio, setOf } from '../support/sets';

const subjects = async (service) => (await service.take()).map(({ Subject }) => Subject);

async function withWaivedDevice() {
  setDay('2026-06-01');
  const service = await deploy();
  await service.publish('ap', WAIVED);
  return service;
}

test('a waiver that has run out gives exactly one alert, however often the schedule fires', async () => {
  const service = await withWaivedDevice();
  for (const id of ['sensor', 'gateway'])
    expect(await service.publish(id, setOf())).toMatchObject({
      status: 201,
      caller: expect.stringContaining('role/ci'),
    });
  await service.fire();
  expect(await service.take()).toEqual([]);

  setDay('2027-01-01');
  await service.dispatch();
  await service.fire();
  await service.fire();
  expect(await service.take()).toMatchObject([
    {
      Subject: 'mpe-gate: ap now fails',
      Message: expect.stringMatching(/went from pass to fail[\s\S]*expired after 2026-12-31/),
    },
  ]);
  expect([await service.history('ap'), await service.history('sensor')]).toEqual([
    ['revalidated fail', 'published pass'],
    ['published pass'],
  ]);
});

test('a waiver about to expire is announced once', async () => {
  const service = await withWaivedDevice();
  for (const day of ['2026-12-01', '2026-12-02']) {
    setDay(day);
    await service.fire();
  }
  expect(await subjects(service)).toEqual(['mpe-gate: ap has a waiver about to expire']);
});

test('a deployment policy that is raised and lowered again alerts both ways, with a subject that SNS takes', async () => {
  const first = await deploy();
  await first.publish('x'.repeat(100), setOf([radio('a', 2412, 36)]));
  for (const policy of [{ rules: ['ised'] }, {}]) await (await deploy(policy, first.resources)).fire();
  expect(await first.take()).toMatchObject([
    {
      Subject: expect.stringMatching(/^[ -~]{1,89} now fails$/),
      Message: expect.stringContaining('deployment policy requires "ised"'),
    },
    { Subject: expect.stringMatching(/^[ -~]{1,86} passes again$/) },
  ]);
});

test('unreadable devices are reported and stop no other, and a retired one is left alone', async () => {
  const service = await withWaivedDevice();
  const { store } = service.resources;
  await store.putObject(`sets/${(await service.publish('a-lost', setOf())).revision}.json`, '{}');
  await store.putDevice({ id: 'a-torn', version: 1, text: '{"formatVer' });
  await service.publish('old', WAIVED);
  await service.call('DELETE /v1/devices/{id}', 'old');
  setDay('2027-01-01');
  await service.fire();
  expect((await subjects(service)).sort()).toEqual(
    ['a-lost cannot be read', 'a-torn cannot be read', 'ap now fails'].map((text) => `mpe-gate: ${text}`),
  );
  expect((await service.call('GET /v1/devices')).items.map(({ verdict }) => verdict)).toEqual([
    'error',
    'error',
    'fail',
  ]);
  expect((await service.publish('a-lost', setOf())).verdict).toBe('pass');
});

test('a re-validation that races a publish leaves the newer revision', async () => {
  const service = await withWaivedDevice();
  setDay('2027-01-01');
  let published;
  aws.onCall = async (name) => {
    if (name !== 'GetObject') return;
    aws.onCall = () => undefined;
    published = await service.publish('ap', setOf());
  };
  await service.fire();
  expect(await service.call('GET /v1/devices/{id}', 'ap')).toMatchObject({
    revision: published.revision,
    verdict: 'pass',
  });
  expect([await service.history('ap'), await service.take()]).toEqual([['published pass', 'published pass'], []]);
});

test('the part of a batch that SQS did not take is sent again', async () => {
  const taken = [];
  const sqs = {
    async send({ input: { Entries } }) {
      taken.push(...Entries.slice(0, 2).map(({ MessageBody }) => MessageBody));
      return { Successful: Entries.slice(0, 2) };
    },
  };
  await sendAll(sqs, '', [1, 2, 3, 4, 5]);
  expect(taken.join()).toBe('1,2,3,4,5');
  await expect(sendAll(sqs, '', Array(7).fill(0))).rejects.toThrow('SQS refused 1');
});

/** Records the handlers' calls, and fails the one in that place. */
function watch(place = -1, fault?) {
  const calls = [];
  aws.onCall = (name) => (!POLLING_CALLS.includes(name) && calls.push(name) - 1 === place ? fault : undefined);
  return calls;
}

test('a device in which nothing changed costs three calls', async () => {
  const service = await withWaivedDevice();
  const calls = watch();
  await service.fire();
  expect(calls).toEqual(['Query', 'SendMessageBatch', 'SendMessage', 'GetItem', 'GetObject', 'PutItem']);
});

const everyFault = (calls) =>
  calls.flatMap((name, place) => ['refused', 'unanswered'].map((fault) => [name, place, fault]));
const RUN = [
  'Query',
  'SendMessageBatch',
  'SendMessage',
  'GetItem',
  'GetObject',
  'GetObject',
  'PutObject',
  'PutItem',
  'PutItem',
  'SendMessageBatch',
  'Publish',
  'PutItem',
];

test.each(everyFault(RUN))(
  'a run whose %s (call %s) is %s loses no alert and doubles no history',
  async (name, place, fault) => {
    const service = await withWaivedDevice();
    setDay('2027-01-01');
    const calls = watch(place, fault);
    await service.fire();
    expect(calls[place]).toBe(name);
    expect(new Set(await subjects(service))).toEqual(new Set(['mpe-gate: ap now fails']));
    expect(await service.take(service.resources.env.MPE_GATE_NOTICE_QUEUE_URL)).toContainEqual(
      expect.objectContaining({ id: 'ap' }),
    );
    await service.fire();
    expect([await service.history('ap'), await service.take()]).toEqual([['revalidated fail', 'published pass'], []]);
  },
);

test.each(
  everyFault(['GetItem', 'GetObject', 'GetObject', 'PutObject', 'GetObject', 'PutObject', 'PutItem', 'PutItem']),
)('a publish whose %s (call %s) is %s says so, and is whole after a retry', async (name, place, fault) => {
  const service = await withWaivedDevice();
  const calls = watch(place, fault);
  const loud = setOf([radio('a', 2437, 40)]);
  expect([(await service.publish('ap', loud)).status, calls[place]]).toEqual([500, name]);
  expect((await service.call('GET /v1/devices/{id}', 'ap')).status).toBe(200);
  expect((await service.publish('ap', loud)).status).toBe(200);
  expect(await service.history('ap')).toEqual(['published fail', 'published pass']);
});
