import { hash } from 'node:crypto';
import { measureBlobs, readBlobs } from './blobs';
import type { Git } from './git';
import { RepositoryError } from './repository-error';

const LINK_MODE = '120000';
export const SUBMODULE_MODE = '160000';
const SHA1_LENGTH = 40;

/** Whether git would give these bytes that id. */
export function hasBlobId(bytes: Uint8Array, id: string): boolean {
  const algorithm = id.length === SHA1_LENGTH ? 'sha1' : 'sha256';
  return hash(algorithm, Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes])) === id;
}

/** The tree of one commit. Paths are from its top, with forward slashes. */
export class Revision {
  /** Each file or symbolic link, with the id of its content. */
  readonly files = new Map<string, string>();
  readonly links = new Set<string>();
  /** Each submodule's path, with the commit that it is pinned to. */
  readonly submodules = new Map<string, string>();
  private readonly blobs = new Map<string, Uint8Array>();

  constructor(
    readonly git: Git,
    readonly commit: string,
  ) {
    // Each entry is "mode type id<tab>path".
    for (const entry of git.list('ls-tree', '-r', '-z', '--full-tree', commit)) {
      const tab = entry.indexOf('\t');
      const path = entry.slice(tab + 1);
      const id = entry.slice(entry.lastIndexOf(' ', tab) + 1, tab);
      if (entry.startsWith(SUBMODULE_MODE)) this.submodules.set(path, id);
      else this.files.set(path, id);
      if (entry.startsWith(LINK_MODE)) this.links.add(path);
    }
  }

  /** A file's content, or a link's target. */
  read(path: string): Uint8Array {
    const complaint = this.preload([path]);
    const bytes = this.blobs.get(this.files.get(path) ?? '');
    if (!bytes) throw new RepositoryError(`git cannot read ${path} at the base${complaint && `: ${complaint}`}`);
    return bytes;
  }

  /** Empty if there is no such file. */
  readText(path: string): string {
    return this.files.has(path) ? String(Buffer.from(this.read(path))) : '';
  }

  /** Reads many files in one call of git, so that `read` need not ask for each. Returns git's complaint, if any. */
  preload(paths: string[]): string {
    const ids = new Set(paths.flatMap((path) => this.files.get(path) ?? []).filter((id) => !this.blobs.has(id)));
    const { blobs, complaint } = measureBlobs(this.git, [...ids]);
    const contents = readBlobs(this.git, blobs);
    for (const { id } of blobs) this.blobs.set(id, contents.next().value as Uint8Array);
    return complaint;
  }

  /** Frees the contents that were read. */
  forget(): void {
    this.blobs.clear();
  }
}
