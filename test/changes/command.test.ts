import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../lib/contract/limits';
import { cli, jsonLines } from '../support/cli';
import { folderWith, write } from '../support/folders';
import { commit, git, repositoryWith } from '../support/git';

const header = (dbm) => `// The uplink\n#define LINK_TX_POWER ${dbm}\n`;

async function listChanges(cwd, ...args) {
  const { status, stdout, stderr } = await cli(['changes', ...args, '--format', 'json'], { cwd });
  return { status, stderr, changes: jsonLines(stdout) };
}

test('a raise in the working tree is listed with its line and both values, from any folder', async () => {
  const folder = write(repositoryWith({ 'radio.h': header(14), 'src/a.c': '' }), { 'radio.h': header(20) });
  expect(await listChanges(join(folder, 'src'), 'HEAD')).toEqual({
    status: 1,
    stderr: '',
    changes: [
      {
        file: 'radio.h',
        line: 2,
        name: 'LINK_TX_POWER',
        direction: 'raised',
        before: '14',
        after: '20',
        needsReview: true,
      },
    ],
  });
  expect((await cli(['changes', 'HEAD'], { cwd: folder })).stdout).toBe(
    'radio.h\n      2  raised   LINK_TX_POWER: 14 → 20\n\n1 change of transmit power; 1 needs a reviewer.\n',
  );
});

test('a new file counts before it is staged, unless git ignores it', async () => {
  const folder = repositoryWith({ '.gitignore': 'build/\n' });
  write(folder, { 'new "board".h': header(20), 'build/radio.h': header(30) });
  expect((await listChanges(folder, 'HEAD')).changes).toMatchObject([
    { file: 'new "board".h', direction: 'added', before: null },
  ]);
});

test('a history shows a cut and a raise back that its range hides, in a clone with no checkout', async () => {
  const origin = repositoryWith({ 'radio.h': header(20) });
  const [cut, , back] = [{ 'radio.h': header(10) }, {}, { 'radio.h': header(20) }].map((files) =>
    commit(origin, files),
  );
  const bare = folderWith();
  git(bare, 'clone', '--bare', origin, '.');
  expect(await listChanges(bare, 'HEAD~3..')).toMatchObject({ status: 0, changes: [] });
  expect(await listChanges(bare, `HEAD~3..${cut}`)).toMatchObject({ status: 0, changes: [{ direction: 'lowered' }] });
  expect(await listChanges(bare, 'HEAD~3', '--each')).toMatchObject({
    status: 1,
    changes: [
      { commit: cut, direction: 'lowered', needsReview: false },
      { commit: back, direction: 'raised', needsReview: true },
    ],
  });
});

test('a history keeps what it learns: a name counts from the commit that first uses it', async () => {
  const folder = repositoryWith({ 'site.h': '#define REACH 0\n' });
  const edits = [
    { 'site.h': '#define REACH 1\n' },
    { 'ble.cpp': 'void up() { Bluefruit.setTxPower(REACH); }\n' },
    { 'site.h': '#define REACH 4\n' },
    { 'ble.cpp': '' },
    { 'site.h': '#define REACH 8\n' },
  ];
  const [, used, raised, unused] = edits.map((files) => commit(folder, files));
  const { changes } = await listChanges(folder, 'HEAD~5..HEAD', '--each');
  expect(changes.map(({ commit: id, direction }) => [id, direction])).toEqual([
    [used, 'added'],
    [raised, 'raised'],
    [unused, 'removed'],
  ]);
});

test('a merge is held against its first parent, and A...B starts where the two parted', async () => {
  const folder = repositoryWith({ 'radio.h': header(20) });
  git(folder, 'branch', 'topic');
  commit(folder, { 'radio.h': header(10) });
  git(folder, 'checkout', 'topic');
  commit(folder, { 'ble.h': '#define BLE_TX_POWER 4\n' });
  const listNames = async (...args) => (await listChanges(folder, ...args)).changes.map(({ name }) => name);
  expect(await listNames('main...topic')).toEqual(['BLE_TX_POWER']);
  expect(await listNames('main..topic')).toEqual(['BLE_TX_POWER', 'LINK_TX_POWER']);
  git(folder, 'checkout', 'main');
  git(folder, 'merge', '--no-edit', 'topic');
  expect(await listNames('HEAD~1..HEAD', '--each')).toEqual(['BLE_TX_POWER']);
});

test('a move, a rename with its uses and a deleted board are not listed, and hide no raise', async () => {
  const use = 'void up() { radio.setOutputPower(LINK_TX_POWER); }\n';
  const board = { 'boards/old/variant.h': '#define BLE_TX_POWER 8\n', 'boards/old/pins.h': '#define LED 2\n' };
  const folder = repositoryWith({ 'radio.h': header(14), 'main.cpp': use, ...board });
  const moveAndRename = (dbm) => ({
    'include/uplink.h': header(dbm).replace('LINK', 'UPLINK'),
    'main.cpp': use.replace('LINK', 'UPLINK'),
  });
  commit(folder, { 'radio.h': null, 'boards/old/variant.h': null, 'boards/old/pins.h': null, ...moveAndRename(14) });
  expect(await listChanges(folder, 'HEAD~1..HEAD')).toMatchObject({ status: 0, changes: [] });
  write(folder, moveAndRename(15));
  expect((await listChanges(folder, 'HEAD~1')).changes).toContainEqual(
    expect.objectContaining({ direction: 'raised' }),
  );
});

const USE = 'void up() { Bluefruit.setTxPower(REACH); }\n';
const reach = (dbm) => ({ 'site.h': `#define REACH ${dbm}\n` });
const RAISED_REACH = [{ name: 'REACH', direction: 'raised' }];

test.each([
  ['that .gitattributes calls binary', USE, '*.cpp -diff\n'],
  ['in UTF-16', Buffer.from(`\uFEFF${USE}`, 'utf16le')],
  ['in UTF-16 with no byte-order mark', Buffer.from(USE, 'utf16le')],
  ['in big-endian UTF-16', Buffer.from(`\uFEFF${USE}`, 'utf16le').swap16()],
  ['that git checks out as UTF-16', Buffer.from(USE, 'utf16le'), '*.cpp working-tree-encoding=UTF-16LE\n'],
  ['in UTF-32', USE.replace(/./gs, '$&\0\0\0')],
  ['in a Windows code page', Buffer.from(`/* Größe */ ${USE}`, 'latin1')],
  ['with a stray zero byte', `/* \0 */ ${USE}`],
])('a use counts in an unchanged file %s', async (_, content, attributes = '') => {
  const folder = write(repositoryWith({ '.gitattributes': attributes, 'ble.cpp': content, ...reach(0) }), reach(4));
  expect((await listChanges(folder, 'HEAD')).changes).toMatchObject(RAISED_REACH);
  commit(folder, {});
  expect((await listChanges(folder, 'HEAD~1..HEAD')).changes).toMatchObject(RAISED_REACH);
});

test('a use counts in a file that a sparse checkout leaves out, or whose name holds a line end', async () => {
  const folder = repositoryWith({ 'src/b\nle.cpp': USE, ...reach(0) });
  git(folder, 'sparse-checkout', 'set', 'boards');
  expect((await listChanges(write(folder, reach(4)), 'HEAD')).changes).toMatchObject(RAISED_REACH);
});

test('a name that is gone everywhere is no error in a clone that lacks a picture', async () => {
  const folder = repositoryWith({ 'ble.cpp': USE, 'logo.png': 'x' });
  commit(folder, { 'ble.cpp': USE.replace('REACH', '8') });
  const id = git(folder, 'rev-parse', 'HEAD:logo.png');
  rmSync(join(folder, '.git/objects', id.slice(0, 2), id.slice(2)));
  expect(await listChanges(folder, 'HEAD~1..HEAD')).toMatchObject({ status: 1, changes: [{ after: '8' }] });
});

test('a file saved as UTF-16 with Windows line ends is the same file', async () => {
  const saved = (dbm) => Buffer.from(`\uFEFF${header(dbm).replaceAll('\n', '\r\n')}`, 'utf16le');
  const folder = repositoryWith({ 'radio.h': header(14) });
  expect((await listChanges(write(folder, { 'radio.h': saved(14) }), 'HEAD')).changes).toEqual([]);
  expect((await listChanges(write(folder, { 'radio.h': saved(20) }), 'HEAD')).changes).toMatchObject([
    { line: 2, after: '20' },
  ]);
});

test.each([
  ['too large', 'table.h', ' '.repeat(LIMITS.changedFileBytes + 1)],
  ['too deeply', 'table.h', `int tx_power = ${'('.repeat(5000)}1${')'.repeat(5000)};\n`],
  ['too deeply', 'blocks.c', `${'if (a) {\n'.repeat(5000)}tx_power = 1;\n`],
  ['not text', 'tx_power_table.bin', Buffer.from([0, 0, 0, 20])],
  ['not text', 'tx_power_table.bin', Buffer.from([76, 0, 72, 0])],
  ['no names', 'tx_power.inc', '14, 14, 20, // by channel\n'],
  ['Git LFS', 'radio.json', `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 9\n`],
])('a file that cannot be judged needs a reviewer: %s, %s', async (reason, file, content) => {
  const folder = repositoryWith({});
  commit(folder, { [file]: content, 'logo.bin': Buffer.from([0, 0, 0, 1]) });
  expect(await listChanges(folder, 'HEAD~1..HEAD')).toMatchObject({
    status: 1,
    changes: [{ file, name: expect.stringContaining(reason), needsReview: true }],
  });
});

test('a link that now leads to another file with a power needs a reviewer', async () => {
  const folder = repositoryWith({ 'low.h': header(2), 'high.h': header(20) });
  symlinkSync('low.h', join(folder, 'radio.h'));
  commit(folder, {});
  rmSync(join(folder, 'radio.h'));
  symlinkSync('high.h', join(folder, 'radio.h'));
  expect(await listChanges(folder, 'HEAD')).toMatchObject({ status: 1, changes: [{ file: 'radio.h' }] });
});

test('text from a file cannot drive the terminal', async () => {
  const folder = write(repositoryWith({ 'radio.h': header(14) }), { 'radio.h': header('14 \x1b[2J') });
  expect((await cli(['changes', 'HEAD'], { cwd: folder })).stdout).toContain('14 → 14 \uFFFD[2J');
});

test.each([
  ['nowhere..HEAD', '"nowhere" is not a commit in this clone'],
  ['HEAD..--output=x', '"--output=x" is not a commit in this clone'],
])('the range %s is an error', async (range, message) => {
  expect(await listChanges(repositoryWith({}), range)).toEqual({
    status: 2,
    changes: [],
    stderr: `mpe-gate: ${message}\n`,
  });
});

test('a folder outside git is an error', async () => {
  expect(await listChanges(folderWith(), 'HEAD')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a git repository'),
  });
});
