import { diffFiles, WORK_TREE } from './diff';
import type { Git } from './git';
import { SUBMODULE_MODE } from './revision';

// Questions about a checkout and its index. Paths are from git's folder, with forward slashes.

/** Every file and submodule, tracked or not, without what git ignores. It may name a file that is deleted on disk. */
export const listFiles = (git: Git): string[] => [
  ...new Set(git.list('ls-files', '-z', '--cached', '--others', '--exclude-standard')),
];

/** The files that a sparse checkout leaves out. */
export function listSkippedFiles(git: Git): Set<string> {
  const skipped = git.list('ls-files', '-z', '-t').filter((entry) => entry.startsWith('S '));
  return new Set(skipped.map((entry) => entry.slice(2)));
}

/** The commit that the index pins a submodule to. */
export function findPinnedCommit(git: Git, path: string): string | undefined {
  const [entry = ''] = git.list('--literal-pathspecs', 'ls-files', '-z', '--stage', '--', path);
  const [mode, commit] = entry.split(' ');
  return mode === SUBMODULE_MODE ? commit : undefined;
}

/** For each file that git sees as renamed since a commit, its old path by its new one. */
export function listRenames(git: Git, commit: string): Map<string, string> {
  const renames = new Map<string, string>();
  for (const { before, after } of diffFiles(git, commit, WORK_TREE))
    if (before && after && before.path !== after.path) renames.set(after.path, before.path);
  return renames;
}

/** The files that differ on disk from a commit, with those that are deleted or not yet tracked. */
export const listChangedFiles = (git: Git, commit: string): string[] => [
  ...git.list('diff', '-z', '--name-only', '--no-renames', '--no-ext-diff', '--ignore-submodules', commit, '--'),
  ...git.list('ls-files', '-z', '--others', '--exclude-standard'),
];

/** Whether the next commit would change anything. In a hook, `git commit --all` names an index of its own. */
export function hasStagedChanges(git: Git, indexFile: string | undefined): boolean {
  const { ok, stdout } = git.run(['diff', '--cached', '--name-only', '--ignore-submodules=none'], undefined, {
    GIT_INDEX_FILE: indexFile,
  });
  return ok && stdout.length > 0;
}
