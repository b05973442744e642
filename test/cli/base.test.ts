import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { checked, serve } from '../support/cli';
import { write } from '../support/folders';
import { commit, git, repositoryWith } from '../support/git';
import { schemaErrors } from '../support/schemas';
import { codes, errors, setOf } from '../support/sets';

const csv = (power, other = 10) =>
  `Frequency (MHz),Power (quarter dBm),Spare (quarter dBm)\n2412,${other},4\n2437,${power},4\n`;
const TABLE = { path: 't.csv', columns: { power: 'Power (quarter dBm)', ignore: ['Spare (quarter dBm)'] } };
const set = (table = {}, more = {}) => setOf([{ id: 'a', gainDbi: 3, table: { ...TABLE, ...table } }], more);
const FILES = { 'rf/a.mpe.json': set(), 'rf/t.csv': csv(80) };

let service;
beforeAll(async () => {
  service = await serve();
});

/** Checks a change against the commit before it, here and through the service, which must agree. */
async function afterChange(change, { base = FILES, folder = '.', flags = [] } = {}) {
  const top = repositoryWith(base);
  commit(top, change);
  const [local, remote] = await Promise.all(
    [[], ['--endpoint', service.url]].map((via) => checked(join(top, folder), '--base', 'HEAD~', ...flags, ...via)),
  );
  expect(remote).toEqual(local);
  expect(schemaErrors('verdict', local.verdict)).toEqual([]);
  return local;
}

describe('a set that leaves its table behind needs a reviewer', () => {
  const moved = { 'rf/a.mpe.json': null, 'cert/a.mpe.json': set(), 'cert/t.csv': csv(80) };
  test.each([
    ['with the real one raised', { ...moved, 'rf/t.csv': csv(160) }],
    ['with the real one to be raised next time', moved],
    ['for a copy beside it', { 'rf/a.mpe.json': set({ path: 'copy.csv' }), 'rf/copy.csv': csv(80) }],
  ])('%s', async (_, change) => {
    const { status, verdict } = await afterChange(change);
    expect([status, verdict.findings.map(({ message }) => message)]).toEqual([
      1,
      expect.arrayContaining([expect.stringMatching(/does not follow rf\/t\.csv.* with --accept-relaxed\)$/)]),
    ]);
  });
});

test.each([
  ['under its own name', { 'fw/t.csv': csv(160) }, 'fw/t.csv'],
  ['under a new name', { 'fw/limits.csv': csv(160, 20) }, 'fw/limits.csv'],
])('a table that moves %s while the set turns to a copy needs a reviewer', async (_, real, name) => {
  const copy = { 'rf/t.csv': null, 'rf/copy.csv': csv(80), 'rf/a.mpe.json': set({ path: 'copy.csv' }) };
  const { verdict } = await afterChange({ ...copy, ...real });
  expect(verdict.findings).toMatchObject([{ severity: 'error', message: expect.stringContaining(`follow ${name}`) }]);
});

test('boards with like tables may move together', async () => {
  const boards = (top, file = (content) => content) =>
    Object.fromEntries(
      ['A', 'B'].flatMap((device) => [
        [`${top}/${device}/a.mpe.json`, file(set({}, { device }))],
        [`${top}/${device}/t.csv`, file(csv(80))],
      ]),
    );
  const { verdicts } = await afterChange({ ...boards('old', () => null), ...boards('new') }, { base: boards('old') });
  expect(verdicts.map(errors)).toEqual([[], []]);
});

test('a base set that cannot be read needs a reviewer, whatever policy the change has', async () => {
  const options = { base: { ...FILES, 'rf/a.mpe.json': set({}, { typo: 1 }) } };
  expect(errors((await afterChange(FILES, options)).verdict)).toEqual(['base-unreadable']);
  expect((await afterChange(FILES, { ...options, flags: ['--accept-relaxed'] })).status).toBe(0);
});

test.each([
  ['a header that goes from dBm to mW', 'Frequency (MHz),Power (mW)\n2437,40\n'],
  ['a copy that takes the name of the real column', 'Frequency (MHz),Power (dBm),Note\n2437,20,40\n'],
  ['a header that turns conducted power into EIRP', 'Frequency (MHz),EIRP (dBm)\n2437,20\n'],
])('%s needs a reviewer', async (_, table) => {
  const base = { 'a.mpe.json': set({ columns: undefined }), 't.csv': 'Frequency (MHz),Power (dBm)\n2437,20\n' };
  expect(errors((await afterChange({ 't.csv': table }, { base })).verdict)).toContain('unexplained-change');
});

test("boards that move together are paired by device, where git's renames would swap them", async () => {
  const board = (device, separationCm, notes) => set({}, { device, separationCm, notes: notes.repeat(400) });
  const base = { 't.csv': csv(80), 'a.mpe.json': board('A', 20, 'first '), 'b.mpe.json': board('B', 50, 'second ') };
  const moved = { 'c.mpe.json': board('A', 50, 'second '), 'd.mpe.json': board('B', 50, 'first ') };
  const { verdicts } = await afterChange({ 'a.mpe.json': null, 'b.mpe.json': null, ...moved }, { base });
  expect(verdicts.map(errors)).toEqual([['assumption-relaxed'], []]);
});

test("a raise in a table is found from a subfolder, at its line and in the file's unit", async () => {
  const base = { ...FILES, 'rf/a.mpe.json': set({}, { policy: { maxIncreaseDb: 1 } }) };
  const { status, verdict } = await afterChange({ 'rf/t.csv': csv(88) }, { base, folder: 'rf' });
  expect(status).toBe(1);
  expect(verdict.findings).toMatchObject([{ code: 'power-increased', source: { file: 't.csv', line: 3 } }]);
  expect(verdict.findings[0].message).toContain("21.00 dBm (write 84 in the file's quarter dB)");
  expect(verdict.changes.rows).toMatchObject([{ baseEirpDbm: expect.closeTo(23), headEirpDbm: expect.closeTo(25) }]);
});

test.each([
  [
    'reformatting',
    { 'rf/a.mpe.json': `// Reformatted\n${JSON.stringify(set())}`, 'rf/t.csv': csv(80).replaceAll(',', ';') },
  ],
  ['a lower power', { 'rf/t.csv': csv(70) }],
  ['a moved folder', { 'rf/a.mpe.json': null, 'rf/t.csv': null, 'new/b.mpe.json': set(), 'new/t.csv': csv(80) }],
  ['a moved table', { 'rf/a.mpe.json': set({ path: 'u.csv' }), 'rf/t.csv': null, 'rf/u.csv': csv(80) }],
])('%s passes quietly', async (_, change) => {
  const { status, verdicts } = await afterChange(change);
  expect([status, verdicts.map((verdict) => codes(verdict))]).toEqual([0, [[]]]);
});

describe('a relaxed assumption fails', () => {
  const far = { separationCm: 50 };
  test.each([
    ['in a renamed file', { 'rf/a.mpe.json': null, 'rf/b.mpe.json': set({}, { ...far, device: 'Other' }) }],
    [
      'in a file that git does not see as renamed',
      { 'rf/a.mpe.json': null, 'rf/b.mpe.json': JSON.stringify(set({}, far)) },
    ],
    [
      'in a file that nothing links to the old one',
      { 'rf/a.mpe.json': null, 'rf/b.mpe.json': JSON.stringify(set({}, { ...far, device: 'Other' })) },
    ],
    ['by deleting the only set', { 'rf/a.mpe.json': null }],
    [
      'by pointing at a stale copy',
      { 'rf/a.mpe.json': set({ path: 'copy.csv' }), 'rf/copy.csv': csv(80), 'rf/t.csv': csv(160) },
    ],
    ['by reading another column', { 'rf/a.mpe.json': set({ columns: { power: 'Spare (quarter dBm)' } }) }],
    ['by narrowing the band', { 'rf/a.mpe.json': set({ bandMHz: [2400, 2420] }) }],
    ['by naming channels', { 'rf/a.mpe.json': set({ channels: [1] }) }],
    ['by capping the hardware', { 'rf/a.mpe.json': set({ hardwareMaxDbm: 25 }) }],
    ['by calling the power EIRP', { 'rf/a.mpe.json': set({ powerIs: 'eirp' }) }],
    [
      'by leaving the table',
      { 'rf/a.mpe.json': setOf([{ id: 'a', gainDbi: 3, measurements: [{ frequencyMHz: 2437, powerDbm: 20 }] }]) },
    ],
  ])('%s', async (_, change) => {
    const { status, verdicts } = await afterChange(change);
    expect([status, verdicts.flatMap(errors)]).toEqual([1, expect.arrayContaining(['assumption-relaxed'])]);
  });

  test("at the setting's line, until it is accepted", async () => {
    const change = { 'rf/a.mpe.json': set({}, far) };
    expect((await afterChange(change)).verdict.findings[0].source).toEqual({ file: 'rf/a.mpe.json', line: 4 });
    expect((await afterChange(change, { flags: ['--accept-relaxed'] })).status).toBe(0);
  });
});

test('a new entry that no radio reads needs a reviewer', async () => {
  const base = { ...FILES, 'rf/a.mpe.json': set({ bandMHz: [2400, 2500] }) };
  const { verdict } = await afterChange({ 'rf/t.csv': `${csv(80)}5180,120,4\n` }, { base });
  expect(verdict.findings).toMatchObject([
    { code: 'unexplained-change', severity: 'error', source: { line: 4 } },
    { code: 'unread-power', severity: 'warning', source: { line: 4 } },
  ]);
});

test.each([
  [{}, {}, []],
  [{}, { separationCm: 50 }, ['assumption-relaxed']],
  [{ policy: { maxIncreaseDb: 1 } }, {}, ['base-unreadable']],
])('with no table at the base, %j changed by %j gives %j', async (before, change, found) => {
  const head = { 'rf/t.csv': csv(80), 'rf/a.mpe.json': set({}, { ...before, ...change }) };
  const { verdict } = await afterChange(head, { base: { 'rf/a.mpe.json': set({}, before) } });
  expect([errors(verdict), codes(verdict).includes('base-unreadable')]).toEqual([found, true]);
});

test('a new set is judged alone', async () => {
  expect((await afterChange(FILES, { base: { README: '' } })).verdict).toMatchObject({
    verdict: 'pass',
    changes: { set: 'new' },
  });
});

test("a table in a submodule is read at the base's commit", async () => {
  const top = repositoryWith({ 'a.mpe.json': set({ path: 'sub/t.csv' }) });
  git(top, '-c', 'protocol.file.allow=always', 'submodule', 'add', repositoryWith({ 't.csv': csv(80) }), 'sub');
  commit(top, {});
  write(top, { 'sub/t.csv': csv(84) });
  expect(codes((await checked(top, '--base', 'HEAD')).verdict)).toEqual(['power-increased']);
});

test.each(['nowhere', '--output=x'])('the base %s is an error that says what to do', async (ref) => {
  const { status, verdict } = await checked(repositoryWith(FILES), `--base=${ref}`);
  expect([status, verdict.problems[0].message]).toEqual([2, expect.stringContaining('fetch it first')]);
});
