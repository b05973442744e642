import { expect, test, vi } from 'vitest';
import { aws, deploy } from '../support/deployment';
import { setOf } from '../support/sets';

test('a call that stalls, before its answer or within it, is tried again', async () => {
  // The other tests turn the SDK's retries off.
  vi.stubEnv('AWS_MAX_ATTEMPTS', undefined);
  const service = await deploy();
  await service.publish('ap', setOf());
  const faults = { Query: 'stalled', GetObject: 'cut-short' };
  const calls = [];
  aws.onCall = (name) => (calls.push(name) - 1 === calls.indexOf(name) ? faults[name] : undefined);
  const answers = await Promise.all([service.call('GET /v1/devices'), service.call('GET /v1/devices/{id}', 'ap')]);
  expect(answers).toMatchObject([{ items: [{ id: 'ap' }] }, { result: { verdict: 'pass' } }]);
  expect(calls.sort()).toEqual(['GetItem', 'GetObject', 'GetObject', 'Query', 'Query']);
});
