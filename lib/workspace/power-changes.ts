import { existsSync, lstatSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { mayBeBuilt } from '../changes/built-files';
import { ChangeFinder, type Repository } from '../changes/change-finder';
import type { ChangedFile, FileContent } from '../changes/changed-file';
import { LIMITS } from '../contract/limits';
import type { PlacedChange } from '../contract/power-change';
import { measureBlobs, readBlobs } from '../git/blobs';
import { type Commit, type DiffSide, diffCommits, diffFiles, type FileDiff, hasFolder, WORK_TREE } from '../git/diff';
import type { Git } from '../git/git';
import { findFilesWith } from '../git/grep';
import { RepositoryError } from '../git/repository-error';
import { Revision } from '../git/revision';
import { attempt } from './files';

/** How many commits of a history are asked of git at a time. */
const COMMITS_AT_ONCE = 200;

function readFromDisk(git: Git, { path }: DiffSide): FileContent {
  return attempt(`read ${path}`, () => {
    const onDisk = join(git.folder, path);
    const stats = lstatSync(onDisk);
    if (stats.isSymbolicLink()) return { path, bytes: Buffer.from(readlinkSync(onDisk)), isLink: true };
    return { path, bytes: stats.size > LIMITS.changedFileBytes ? undefined : readFileSync(onDisk) };
  });
}

/** The contents of some files, in their order, each read when it is asked for. */
function* readContents(git: Git, files: DiffSide[]): Generator<FileContent, undefined> {
  const ids = files.flatMap(({ id }) => id ?? []);
  const { blobs, complaint } = measureBlobs(git, ids);
  const sizes = new Map(blobs.map(({ id, size }) => [id, size]));
  const readable = blobs.filter(({ size }) => size <= LIMITS.changedFileBytes);
  const contents = readBlobs(git, readable);
  for (const file of files) {
    const size = sizes.get(file.id ?? '');
    if (file.id === undefined) yield readFromDisk(git, file);
    else if (size === undefined)
      throw new RepositoryError(`git cannot read ${file.path}${complaint && `: ${complaint}`}`);
    else yield { ...file, bytes: size > LIMITS.changedFileBytes ? undefined : contents.next().value };
  }
}

/** For each diff in turn, both versions of its files. */
function* readDiffs(git: Git, diffs: FileDiff[][]): Generator<ChangedFile[], undefined> {
  const contents = readContents(
    git,
    diffs.flat().flatMap(({ before, after }) => [before ?? [], after ?? []].flat()),
  );
  for (const diff of diffs) {
    yield diff.map(({ before, after }) => ({
      before: before && contents.next().value,
      after: after && contents.next().value,
    }));
  }
}

/** A file that moves into the tests, or out of them, is removed or added. */
function keepBuilt(diff: FileDiff[]): FileDiff[] {
  const keep = (side: DiffSide | undefined): DiffSide | undefined => (side && mayBeBuilt(side.path) ? side : undefined);
  return diff
    .map(({ before, after }) => ({ before: keep(before), after: keep(after) }))
    .filter(({ before, after }) => before || after);
}

/** Where to read some files of a commit or `WORK_TREE`. What a sparse checkout leaves out is as the last commit has it. */
function locateFiles(git: Git, version: string, paths: string[]): DiffSide[] {
  const stored = new Set(paths.filter((path) => version !== WORK_TREE || !existsSync(join(git.folder, path))));
  const ids = stored.size > 0 ? new Revision(git, version === WORK_TREE ? 'HEAD' : version).files : undefined;
  return paths.map((path) => ({ path, id: stored.has(path) ? ids?.get(path) : undefined, isLink: false }));
}

function openRepository(git: Git, version: string): Repository {
  return {
    isFolderGone: (folder) => !hasFolder(git, version, folder),
    search(pattern, isWanted) {
      const paths = findFilesWith(git, pattern, version).filter((path) => mayBeBuilt(path) && isWanted(path));
      return readContents(git, locateFiles(git, version, paths));
    },
  };
}

/**
 * What the change from a commit to `to` does to transmit power. `to` is another commit or `WORK_TREE`, and git's
 * folder is the repository's top. A submodule is a repository of its own, and is left out.
 */
export function listPowerChanges(git: Git, from: string, to: string): PlacedChange[] {
  const diff = keepBuilt(diffFiles(git, from, to));
  if (diff.length === 0) return [];
  const [files = []] = readDiffs(git, [diff]);
  return new ChangeFinder().find(files, openRepository(git, to));
}

/** The same for each commit of an unbroken first-parent line, oldest first. */
export function* listPowerHistory(git: Git, commits: Commit[]): Generator<[Commit, PlacedChange[]]> {
  const finder = new ChangeFinder();
  for (let first = 0; first < commits.length; first += COMMITS_AT_ONCE) {
    const some = commits.slice(first, first + COMMITS_AT_ONCE);
    const diffs = readDiffs(git, diffCommits(git, some).map(keepBuilt));
    for (const commit of some) {
      yield [commit, finder.find(diffs.next().value ?? [], openRepository(git, commit.id))];
    }
  }
}
