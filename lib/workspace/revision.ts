import { hash } from 'node:crypto';
import { LIMITS } from '../contract/limits';
import { fileTooLarge } from './files';
import type { Git } from './git';
import { RepositoryError } from './repository-error';

const [LINK, SUBMODULE] = ['120000', '160000'];

/** The name that git gives this content. `like` is any id of the same repository. */
export const blobIdOf = (bytes: Uint8Array, like: string): string =>
  hash(like.length === 40 ? 'sha1' : 'sha256', Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]));

/** The tree of one commit. Paths are from its top, with forward slashes. */
export class Revision {
  /** Each path with the id of its content, in git's order. */
  readonly files = new Map<string, string>();
  readonly links = new Set<string>();
  /** Each path with its commit. */
  readonly submodules = new Map<string, string>();
  private readonly blobs = new Map<string, Uint8Array>();
  private sorted: string[] | undefined;

  constructor(
    readonly git: Git,
    readonly commit: string,
  ) {
    for (const entry of git.list('ls-tree', '-r', '-z', '--full-tree', commit)) {
      const tab = entry.indexOf('\t');
      const isSubmodule = entry.startsWith(SUBMODULE);
      const path = entry.slice(tab + 1);
      (isSubmodule ? this.submodules : this.files).set(path, entry.slice(isSubmodule ? 14 : 12, tab));
      if (entry.startsWith(LINK)) this.links.add(path);
    }
  }

  /** The paths that start with a prefix. */
  below(prefix: string): string[] {
    this.sorted ??= [...this.files.keys()].sort();
    const { sorted } = this;
    let [start, end] = [0, sorted.length];
    while (start < end) {
      const middle = (start + end) >> 1;
      if ((sorted[middle] as string) < prefix) start = middle + 1;
      else end = middle;
    }
    while (sorted[end]?.startsWith(prefix)) end++;
    return sorted.slice(start, end);
  }

  blob(path: string): Uint8Array {
    const id = this.files.get(path) ?? '';
    const complaint = this.load([path]);
    const bytes = this.blobs.get(id);
    if (!bytes) throw new RepositoryError(`git cannot read ${path} at the base${complaint ? `: ${complaint}` : ''}`);
    if (bytes.length > LIMITS.fileBytes) throw fileTooLarge(path);
    return bytes;
  }

  /** Reads many files in one call. Gives git's complaint, if it has one. */
  load(paths: string[]): string {
    const ids = new Set(paths.flatMap((path) => this.files.get(path) ?? []).filter((id) => !this.blobs.has(id)));
    if (ids.size === 0) return '';
    const { stdout, complaint } = this.git.run(['cat-file', '--batch'], `${[...ids].join('\n')}\n`);
    for (let start = 0, end = stdout.indexOf(10); end >= 0; end = stdout.indexOf(10, start)) {
      const [id = '', type, size] = stdout.toString('latin1', start, end).split(' ');
      start = end + 1 + (type === 'blob' ? Number(size) + 1 : 0);
      if (type === 'blob' && start <= stdout.length) this.blobs.set(id, stdout.subarray(end + 1, start - 1));
    }
    return complaint;
  }

  forget(): void {
    this.blobs.clear();
  }

  /** For each file that git sees as renamed since this commit, its old path. */
  renames(): Map<string, string> {
    const fields = this.git.list(
      'diff',
      '-z',
      '--name-status',
      '--find-renames',
      '--diff-filter=R',
      '--no-ext-diff',
      '--ignore-submodules',
      this.commit,
      '--',
    );
    return new Map(
      fields.flatMap((_, index): [string, string][] =>
        index % 3 === 0 ? [[fields[index + 2] ?? '', fields[index + 1] ?? '']] : [],
      ),
    );
  }

  /** The work tree's files that this commit lacks, tracked or not, without those that git ignores. */
  added(): string[] {
    return this.git
      .list('ls-files', '-z', '--cached', '--others', '--exclude-standard')
      .filter((file) => !this.files.has(file) && !this.submodules.has(file));
  }
}
