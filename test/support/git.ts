import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ENV } from './cli';
import { folderWith, write } from './folders';

export const git = (cwd, ...args) =>
  execFileSync(
    'git',
    ['-c', 'safe.directory=*', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args],
    {
      cwd,
      env: ENV,
      encoding: 'utf8',
      stdio: 'pipe',
    },
  ).trim();

export function commit(folder, files) {
  git(write(folder, files), 'add', '--all');
  git(folder, 'commit', '--allow-empty', '--message', 'Change');
  return git(folder, 'rev-parse', 'HEAD');
}

export function repositoryWith(files) {
  const folder = folderWith();
  git(folder, 'init', '--initial-branch', 'main');
  commit(folder, files);
  return folder;
}

/** As actions/checkout leaves it: one commit and no history. */
export function shallowClone(origin, ...flags) {
  const folder = folderWith();
  git(folder, '-c', 'protocol.file.allow=always', 'clone', '--depth=1', ...flags, `file://${origin}`, '.');
  return folder;
}

/** Adds a repository as a submodule, and commits. */
export function withSubmodule(top, inner, path = 'rf') {
  git(top, '-c', 'protocol.file.allow=always', 'submodule', 'add', `file://${inner}`, path);
  return commit(top, {});
}

/** Commits a change to a submodule's origin, and moves the superproject to it. */
export function bump(top, inner, files, path = 'rf') {
  commit(inner, files);
  git(join(top, path), 'pull');
  return commit(top, {});
}
