import { closeSync, existsSync, fstatSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { LIMITS, MIB } from '../contract/limits';
import { type LoadedSet, loadSet } from '../input/resolve';
import { codeOf, InputError, messageOf, quoted } from '../parse/input-error';
import type { Files, InputFile } from '../parse/input-file';
import { slashed } from './slashed';

export const STDIN = '-';

export interface Workspace {
  /** What arguments are relative to. */
  cwd: string;
  /** What the paths in a report are relative to. */
  shownFrom: string;
}

export const workspaceAt = (cwd: string): Workspace => ({ cwd, shownFrom: cwd });

export const shownPath = (path: string, { shownFrom }: Workspace): string =>
  path === STDIN ? 'stdin' : slashed(relative(shownFrom, path));

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EEXIST: 'it exists already',
  ELOOP: 'its links form a loop',
  ENOSPC: 'the disk is full',
  EADDRINUSE: 'the port is in use; choose another with --port',
  EROFS: 'the file system is read-only',
};

export const failureTo = (what: string, cause: unknown): InputError =>
  new InputError(`cannot ${what}: ${CAUSES[String(codeOf(cause))] ?? messageOf(cause)}`, 'invalid', { cause });

/** Runs a file operation, and words its failure for the user. */
export function attempt<Result>(what: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (cause) {
    throw cause instanceof InputError ? cause : failureTo(what, cause);
  }
}

export const fileTooLarge = (file: string): InputError =>
  new InputError(`${file} is larger than ${LIMITS.fileBytes / MIB} MiB; split it`, 'too-large');

/** Waits out a pipe or terminal that another program has left non-blocking. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Counts as it reads, because a pipe has no size to ask for. */
function readAll(descriptor: number, file: string): Uint8Array {
  const { size } = fstatSync(descriptor);
  const chunks: Uint8Array[] = [];
  for (let total = 0; Math.max(size, total) <= LIMITS.fileBytes; ) {
    const chunk = Buffer.allocUnsafe(Math.max(size - total, 65_536));
    const count = whenReady(() => readSync(descriptor, chunk));
    if (count === 0) return chunks.length === 1 ? (chunks[0] as Uint8Array) : Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
    total += count;
  }
  throw fileTooLarge(file);
}

export function readInput(path: string, workspace: Workspace): InputFile {
  const file = shownPath(path, workspace);
  return attempt(`read ${file}`, () => {
    const descriptor = path === STDIN ? 0 : openSync(path, 'r');
    try {
      return { file, bytes: readAll(descriptor, file) };
    } finally {
      if (path !== STDIN) closeSync(descriptor);
    }
  });
}

export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

export function tablePath(folder: string, path: string): string {
  if (isAbsolute(path)) throw new InputError(`the path ${quoted(path)} is absolute; write it relative to the set`);
  return resolve(folder, path.replaceAll('\\', '/'));
}

/** `init` reads for a set whose folder is still to be made. */
const realFolder = (folder: string): string =>
  existsSync(folder) ? realpathSync(folder) : join(realFolder(dirname(folder)), basename(folder));

/** A pull request chooses the path and a report quotes the file, so it must not reach anything but the project. */
function confine(path: string, setFolder: string, cwd: string, file: string): void {
  const [folder, working] = [realFolder(setFolder), realpathSync(cwd)];
  const repository = repositoryOf(folder);
  const outer = repositoryOf(working);
  const roots = repository ? [repository, ...(outer && isInside(outer, repository) ? [outer] : [])] : [folder, working];
  const real = existsSync(path) ? realpathSync(path) : resolve(folder, relative(setFolder, path));
  if (!roots.some((root) => isInside(root, real) && !relative(root, real).toLowerCase().split(sep).includes('.git'))) {
    throw new InputError(
      `${file} lies outside ${repository ? "the repository's files" : "the working folder and the set's own"}; move the table inside`,
    );
  }
  if (!statSync(path).isFile()) throw new InputError(`${file} is not a plain file`);
}

export function filesAround(setPath: string, workspace: Workspace): Files {
  const folder = setPath === STDIN ? workspace.cwd : dirname(setPath);
  return {
    open(written) {
      const path = tablePath(folder, written);
      const file = shownPath(path, workspace);
      attempt(`read ${file}`, () => confine(path, folder, workspace.cwd, file));
      return readInput(path, workspace);
    },
    exists: (written) => existsSync(tablePath(folder, written)) && statSync(tablePath(folder, written)).isFile(),
    glob: async (pattern) => (await import('./glob-scope')).globFiles(pattern, folder),
  };
}

export const setPathOf = (argument: string, { cwd }: Workspace): string =>
  argument === STDIN ? STDIN : resolve(cwd, argument);

export const loadSetFile = async (path: string, workspace: Workspace): Promise<LoadedSet> =>
  loadSet(readInput(path, workspace), filesAround(path, workspace));

/** Names files from the set's own folder, so that what is stored or signed does not depend on where it was run. */
export async function loadPortably(
  argument: string,
  workspace: Workspace,
): Promise<LoadedSet & { inputs: InputFile[] }> {
  const path = setPathOf(argument, workspace);
  const own = { cwd: workspace.cwd, shownFrom: path === STDIN ? workspace.cwd : dirname(path) };
  const input = readInput(path, own);
  const inputs = new Map([[input.file, input]]);
  const files = filesAround(path, own);
  const open = (table: string): InputFile => {
    const opened = files.open(table);
    inputs.set(opened.file, opened);
    return opened;
  };
  const loaded = await loadSet(input, { ...files, open });
  return { ...loaded, inputs: [...inputs.values()] };
}
