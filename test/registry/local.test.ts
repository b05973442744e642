import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, jsonLines, serve } from '../support/cli';
import { folderWith, ROOT } from '../support/folders';
import { git, repositoryWith } from '../support/git';
import { radio, setOf } from '../support/sets';

test('publish, devices, history and revalidate work on one folder with no AWS account', async () => {
  const waivers = [{ code: 'margin-too-small', minMarginDb: 1, reason: 'Retest', expires: '2999-12-31' }];
  const cwd = folderWith({ 'ap.mpe.json': setOf(undefined, { policy: { minMarginDb: 20 }, waivers }) });
  const { url } = await serve(['--data', `${cwd}/data`]);
  const say = (words) => cli(words.split(' '), { cwd });

  expect(await say(`publish ap.mpe.json --id roof --endpoint ${url}`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Device roof is at'),
  });
  expect(await say('revalidate --data data')).toMatchObject({
    status: 0,
    stdout: '1 device: 1 passed. Nothing changed.\n',
  });
  expect(await say('revalidate --data data --today 3000-01-01')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('roof now fails'),
  });
  expect((await say('revalidate --data data --today 3000-01-02')).stdout).toContain('Nothing changed');
  expect((await say(`devices --endpoint ${url}`)).stdout).toMatch(/^roof +fail +3000-01-02/m);
  expect(jsonLines((await say('history roof --data data --format json')).stdout).map(({ verdict }) => verdict)).toEqual(
    ['fail', 'pass'],
  );
  for (const words of ['revalidate --data dta', `history attic --endpoint ${url}`, 'devices'])
    expect((await say(words)).status).toBe(2);
});

test('a server killed in mid-write keeps every write that it acknowledged', async () => {
  const data = folderWith();
  const acknowledged = [];
  let sent = 0;
  for (const killAt of [25, 60, 100]) {
    const { url, stop } = await serve(['--data', data]);
    const writer = async (id) => {
      for (;;) {
        const body = JSON.stringify(setOf([radio('a', 2437, sent++ / 100)]));
        const device = await fetch(`${url}/v1/devices/${id}`, { method: 'PUT', body })
          .then((response) => response.json())
          .catch(() => {});
        if (!device) return;
        if (acknowledged.push(device) >= killAt) stop('SIGKILL');
      }
    };
    await Promise.all(['a', 'b', 'c', 'd', 'e', 'f'].map(writer));
  }
  const { url } = await serve(['--data', data]);
  expect(acknowledged.length).toBeGreaterThanOrEqual(100);
  for (const { id, revision } of acknowledged) {
    expect(
      (await (await fetch(`${url}/v1/devices/${id}/history`)).json()).items.map((item) => item.revision),
    ).toContain(revision);
  }
  expect((await cli(['revalidate', '--data', data])).stdout).toBe('6 devices: 6 passed. Nothing changed.\n');
});

// Users hold folders like this one, so it is never written anew: a later format must still open it.
test('a data folder of format 1 opens whole', async () => {
  const data = folderWith();
  cpSync(`${ROOT}/test/registry/format-1`, data, { recursive: true });
  const { url } = await serve(['--data', data]);
  const get = async (path) => (await fetch(`${url}/v1/devices/${path}`)).json();
  expect((await cli(['devices', '--data', data])).stdout).toContain('Roof AP');
  expect(await get('ap')).toMatchObject({ verdict: 'fail', result: { device: 'Roof AP' } });
  expect((await get('ap/history')).items).toMatchObject([
    { event: 'revalidated' },
    { event: 'published', commit: 'abcdef1' },
  ]);
  expect((await cli(['revalidate', '--data', data])).stdout).toContain('ap passes again');
});

test.each(['--data', '--endpoint'])('with %s, a folder is published, moved, questioned and retired', async (flag) => {
  const data = folderWith();
  const place = flag === '--data' ? data : (await serve(['--data', data])).url;
  const [ours, theirs] = ['git@example.com:acme/ap.git', 'https://user:secret@example.com/acme/watch'].map((origin) => {
    const cwd = repositoryWith({
      'rf/ap.mpe.json': setOf([radio('a', 2437, 36)]),
      'rf/hub.mpe.json': setOf(undefined, { device: 'Hub' }),
    });
    git(cwd, 'remote', 'add', 'origin', origin);
    return cwd;
  });
  const say = (words, cwd = ours) => cli([...words.split(' '), flag, place], { cwd });
  expect(await say('publish rf')).toMatchObject({ status: 0, stdout: expect.stringContaining('2 sets: 2 passed') });
  expect(await say('publish rf', theirs)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/acme\/ap.*--replace/),
  });
  expect((await say('publish rf/hub.mpe.json --id-prefix watch.', theirs)).status).toBe(0);

  cpSync(`${ours}/rf`, `${ours}/boards`, { recursive: true });
  expect((await say('publish boards/ap.mpe.json')).stderr).toContain('belongs to the set rf/ap.mpe.json');
  expect((await say('publish . --replace')).stderr).toContain('another set also has the id');
  git(ours, 'rm', '-rq', 'rf');
  expect((await say('publish boards --if-accepted')).status).toBe(0);

  const before = (await say('devices')).stdout;
  expect(before).toMatch(/^watch\.hub +pass .* Hub +acme\/watch /m);
  expect(await say('revalidate --dry-run --require-rules ised')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/then\nap +Test device +pass +fail[\s\S]*1 verdict would change/),
  });
  expect((await say('devices')).stdout).toBe(before);
  expect([(await say('retire hub')).status, (await say('retire attic')).status]).toEqual([0, 2]);
  expect((await say('devices')).stdout).not.toMatch(/^hub/m);
});
