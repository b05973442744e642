import { expect, test } from 'vitest';
import { checked, cli, serve } from '../support/cli';
import { write } from '../support/folders';
import { git, repositoryWith } from '../support/git';
import { errors, radio, setOf } from '../support/sets';

const set = (watch) => JSON.stringify(setOf([radio('a', 2437, 20, { watch })]));
const FILES = { 'cal/board.bin': Buffer.from([0, 1, 40]), 'cal/trim.txt': 'a\nb\n', 'a.mpe.json': set(['cal/*']) };
const after = async (files, ...flags) =>
  errors((await checked(write(repositoryWith(FILES), files), '--base', 'HEAD', ...flags)).verdict);

test.concurrent.each([
  ['a changed file', { 'cal/board.bin': Buffer.from([0, 1, 60]) }, ['unexplained-change']],
  ['a new file', { 'cal/other.bin': 'x' }, ['unexplained-change']],
  ['a deleted file', { 'cal/trim.txt': null }, ['unexplained-change']],
  [
    'a file changed under a rewritten glob',
    { 'cal/trim.txt': 'c', 'a.mpe.json': set(['cal/**']) },
    ['unexplained-change'],
  ],
  ["Windows' line ends", { 'cal/trim.txt': 'a\r\nb\r\n' }, []],
  ['a rewritten glob', { 'a.mpe.json': set(['cal/*.bin', 'cal/*.txt']) }, []],
  ['a dropped watch', { 'a.mpe.json': set() }, ['assumption-relaxed']],
  [
    'a watch on frozen copies',
    { 'old/board.bin': FILES['cal/board.bin'], 'old/trim.txt': FILES['cal/trim.txt'], 'a.mpe.json': set(['old/*']) },
    ['assumption-relaxed'],
  ],
])('%s', async (_, files, found) => {
  expect(await after(files)).toEqual(found);
});

test('the service finds the same, and takes no watch that is not resolved', async () => {
  const { url } = await serve();
  expect(await after({ 'cal/trim.txt': 'c' }, '--endpoint', url)).toEqual(['unexplained-change']);
  expect((await fetch(`${url}/v1/checks`, { method: 'POST', body: FILES['a.mpe.json'] })).status).toBe(422);
});

test('pasting the digests in place of the watch is a relaxation', async () => {
  const cwd = repositoryWith(FILES);
  write(cwd, { 'a.mpe.json': (await cli(['resolve', 'a.mpe.json'], { cwd })).stdout });
  expect(errors((await checked(cwd, '--base', 'HEAD')).verdict)).toEqual(['assumption-relaxed']);
});

test('files that are not in the base cannot be compared, and a glob must match', async () => {
  const cwd = repositoryWith(FILES);
  git(cwd, 'rm', '-r', '--cached', 'cal');
  git(cwd, 'commit', '-m', 'Generate them');
  expect(errors((await checked(cwd, '--base', 'HEAD')).verdict)).toEqual(['base-unreadable']);
  expect((await checked(write(cwd, { 'a.mpe.json': set(['none/*']) }))).verdict.problems[0].message).toContain(
    'matches no file',
  );
});
