import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Git } from './git';
import { RepositoryError } from './repository-error';
import { SUBMODULE_MODE } from './revision';

// Paths are from the repository's top, which must be git's folder.

/** The files on disk, tracked or not, without what git ignores. No commit has such a name. */
export const WORK_TREE = ':work-tree';

export interface DiffSide {
  path: string;
  /** Left out for a file that must be read from disk. */
  id?: string;
  isLink: boolean;
}

/** A file that differs between two versions. A side is left out where the file is not there. */
export interface FileDiff {
  before?: DiffSide;
  after?: DiffSide;
}

const RAW = ['-z', '--raw', '--no-abbrev', '--find-renames', '--no-ext-diff', '--ignore-submodules'];

function readSide(mode = '', id = '', path = ''): DiffSide | undefined {
  if (/^0+$/.test(mode) || mode === SUBMODULE_MODE) return undefined;
  return { path, id: /^0+$/.test(id) ? undefined : id, isLink: mode === '120000' };
}

/** Takes one entry off git's raw output: ":mode mode id id status", then a path, or two for a move. */
function readEntry(head: string, fields: Iterator<string>): FileDiff {
  const [oldMode, newMode, oldId, newId, status = ''] = head.slice(1).split(' ');
  const oldPath: string = fields.next().value;
  const newPath: string = /^[RC]/.test(status) ? fields.next().value : oldPath;
  return { before: readSide(oldMode, oldId, oldPath), after: readSide(newMode, newId, newPath) };
}

/** The files that differ between a commit and `to`: another commit, or `WORK_TREE`. */
export function diffFiles(git: Git, from: string, to: string): FileDiff[] {
  const target = to === WORK_TREE ? [from] : [from, to];
  const fields = git.list('diff', ...RAW, '--no-relative', ...target, '--').values();
  const diffs: FileDiff[] = [];
  for (const head of fields) diffs.push(readEntry(head, fields));
  if (to !== WORK_TREE) return diffs;
  // To find moves, git gives ids to files on disk that it does not store. Only what a sparse checkout lacks is in git.
  for (const { after } of diffs) if (after && existsSync(join(git.folder, after.path))) after.id = undefined;
  // A repository within this one is listed as a folder.
  const untracked = git.list('ls-files', '-z', '--others', '--exclude-standard').filter((path) => !path.endsWith('/'));
  return [...diffs, ...untracked.map((path) => ({ after: { path, isLink: false } }))];
}

export interface Commit {
  id: string;
  /** Its first parent. Left out for a repository's first commit. */
  parent?: string;
  /** As YYYY-MM-DD. */
  day: string;
  subject: string;
}

/** The commits on the first-parent line of `to` that `from` lacks, oldest first. */
export function listCommits(git: Git, from: string, to: string): Commit[] {
  const format = '--format=%H%n%P%n%cs%n%s';
  return git
    .list('log', '-z', '--first-parent', '--reverse', '--no-show-signature', format, to, `^${from}`, '--')
    .map((entry) => {
      const [id = '', parents = '', day = '', subject = ''] = entry.split('\n');
      return { id, parent: parents.split(' ')[0] || undefined, day, subject };
    });
}

/** What each commit changed against its first parent, in one call of git. */
export function diffCommits(git: Git, commits: Commit[]): FileDiff[][] {
  const pairs = commits.map(({ id, parent }) => (parent ? `${id} ${parent}\n` : `${id}\n`)).join('');
  const { ok, stdout, complaint } = git.run(['diff-tree', '--stdin', '-r', '--root', '--always', ...RAW], pairs);
  if (!ok) throw new RepositoryError(`git diff-tree failed: ${complaint}`);
  const fields = String(stdout).split('\0').filter(Boolean).values();
  const diffs: FileDiff[][] = [];
  for (const field of fields) {
    // Each commit's entries follow its id.
    if (field.startsWith(':')) diffs.at(-1)?.push(readEntry(field, fields));
    else diffs.push([]);
  }
  return diffs;
}

/** Whether a commit or `WORK_TREE` has any file in a folder. */
export function hasFolder(git: Git, version: string, folder: string): boolean {
  if (version !== WORK_TREE) return git.run(['cat-file', '-e', `${version}:${folder}`]).ok;
  const tracked = git.list('--literal-pathspecs', 'ls-files', '-z', '--', folder);
  return tracked.some((path) => existsSync(join(git.folder, path)));
}
