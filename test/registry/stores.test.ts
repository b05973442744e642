import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { FolderStore } from '../../lib/registry/folder-store';
import { Registry } from '../../lib/registry/registry';
import { createResources } from '../../scripts/stand-in/resources';
import { aws, setDay } from '../support/deployment';
import { folderWith } from '../support/folders';
import { schemaErrors } from '../support/schemas';
import { radio, setOf } from '../support/sets';

const at = (dbm) => setOf([radio('a', 2437, dbm)]);

describe.each([
  ['the folder store', () => FolderStore.open(folderWith())],
  ['the AWS store', async () => (await createResources(aws.url)).store],
])('%s', (_, open) => {
  let store;
  let registry;
  beforeEach(async () => {
    store = await open();
    registry = new Registry({ store, now: () => new Date(), deployment: {} });
  });
  const publish = async (id, set) => (await registry.publish(id, set, { caller: 'test' })).device;

  async function pages(list) {
    const all = [];
    for (let page = await list({ limit: 2 }); ; page = await list({ limit: 2, cursor: page.next })) {
      all.push(page.items);
      if (!page.next) return all;
    }
  }

  test('writes a device only over the version before, and lets one of several racers win', async () => {
    const put = (version, text = '') => store.putDevice({ id: 'a', version, text });
    expect([await put(2), await put(1), await put(1), await put(3)]).toEqual([false, true, false, false]);
    const won = await Promise.all(['0', '1', '2', '3'].map((text) => put(2, text)));
    expect(won.filter(Boolean)).toHaveLength(1);
    expect(await store.getDevice('a')).toEqual({ id: 'a', version: 2, text: `${won.indexOf(true)}` });
  });

  test('never replaces a step of history', async () => {
    for (const text of ['first', 'second']) await store.putStep('a', { sequence: 1, text });
    expect(await store.listSteps('a', 9, 9)).toEqual([{ sequence: 1, text: 'first' }]);
  });

  test('has nothing that was not put there', async () => {
    expect([
      await store.getObject('sets/x.json'),
      await store.getDevice('x'),
      await store.listDevices(undefined, 9),
    ]).toEqual([undefined, undefined, []]);
  });

  test('keeps a set whole under its SHA-256, in records with a format version', async () => {
    const set = { ...at(20), notes: 'Größe 📡' };
    const text = await store.getObject(`sets/${(await publish('a', set)).revision}.json`);
    expect(JSON.parse(text)).toEqual(set);
    expect((await registry.device('a')).revision).toBe(createHash('sha256').update(text).digest('hex'));
    await publish('a', at(21));
    for (const stored of [await store.getDevice('a'), ...(await store.listSteps('a', 9, 9))]) {
      expect([JSON.parse(stored.text).formatVersion, schemaErrors('registry', JSON.parse(stored.text))]).toEqual([
        1,
        [],
      ]);
    }
  });

  test('changes nothing when the same set comes again, in any order of keys', async () => {
    await publish('a', at(20));
    const before = await store.getDevice('a');
    await publish('a', Object.fromEntries(Object.entries(at(20)).reverse()));
    expect(await store.getDevice('a')).toEqual(before);
  });

  test('pages through devices by id, without the retired', async () => {
    for (const id of ['b', 'a', 'A', 'a.1', 'c', 'd']) await publish(id, at(20));
    await registry.retire('b', 'test');
    expect((await pages((page) => registry.list(page))).map((items) => items.map(({ id }) => id))).toEqual([
      ['A', 'a'],
      ['a.1', 'c'],
      ['d'],
    ]);
  });

  test('pages through history, newest first', async () => {
    const revisions = [];
    for (let dbm = 0; dbm < 11; dbm++) revisions.unshift((await publish('a', at(dbm))).revision);
    expect((await pages((page) => registry.history('a', page))).flat().map(({ revision }) => revision)).toEqual(
      revisions,
    );
  });

  test('keeps every one of several publishes at once', async () => {
    const devices = await Promise.all([1, 2, 3, 4, 5].map((dbm) => publish('a', at(dbm))));
    const { items } = await registry.history('a', { limit: 99 });
    expect(new Set(items.map(({ revision }) => revision))).toEqual(new Set(devices.map(({ revision }) => revision)));
  });

  test('with many writers, acknowledges each publish and gives it one step', async () => {
    const lane = async (first) => {
      const revisions = [];
      for (let step = 0; step < 6; step++) revisions.push((await publish('a', at(first + step / 10))).revision);
      return revisions;
    };
    const revisions = (await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map(lane))).flat();
    expect((await registry.history('a', { limit: 99 })).items.map(({ revision }) => revision).sort()).toEqual(
      revisions.sort(),
    );
  });

  test('does not repeat a write that was kept and built upon before its writer heard of it', async () => {
    const putDevice = store.putDevice.bind(store);
    store.putDevice = async (device) => {
      store.putDevice = putDevice;
      await putDevice(device);
      await publish('a', at(2));
      return false;
    };
    await publish('a', at(1));
    expect((await registry.history('a', { limit: 99 })).items).toHaveLength(2);
  });

  test('refuses to overwrite the record of a newer release', async () => {
    await store.putDevice({ id: 'a', version: 1, text: '{"formatVersion":2}' });
    await expect(publish('a', at(20))).rejects.toThrow('newer mpe-gate');
  });
});

test('a folder keeps a replaced record only for some minutes', async () => {
  const folder = folderWith();
  const store = await FolderStore.open(folder);
  for (const version of [1, 2, 3]) await store.putDevice({ id: 'a', version, text: '' });
  setDay(Date.now() + 3_600_000);
  await store.putDevice({ id: 'a', version: 4, text: '' });
  expect(readdirSync(`${folder}/devices/a`)).toEqual(['4.json']);
});
