import { relative, resolve } from 'node:path';
import picomatch from 'picomatch';
import { escapePath, glob } from 'tinyglobby';
import { slashed } from './slashed';

/** What one argument of `check` stands for. */
export interface Scope {
  argument: string;
  /** The sets that it names now, as absolute paths. */
  paths: string[];
  /** Whether it would name this path, which may no longer exist. */
  covers(path: string): boolean;
}

const SKIPPED = ['**/node_modules/**', '**/.git/**'];

/** Tells whether a pattern from a folder names an absolute path, which need not exist. */
export function matcherOf(pattern: string, folder: string): (path: string) => boolean {
  const matches = picomatch(slashed(resolve('/', escapePath(slashed(folder)), pattern)), { dot: true });
  return (path) => matches(slashed(path)) && !slashed(relative(folder, path)).split('/').includes('node_modules');
}

/** Relative to the folder. */
export const globFiles = (pattern: string, folder: string): Promise<string[]> =>
  glob(pattern, { cwd: folder, dot: true, ignore: SKIPPED, expandDirectories: false });

export async function globScope(argument: string, pattern: string, cwd: string): Promise<Scope> {
  const paths = (await globFiles(pattern, cwd)).map((path) => resolve(cwd, path)).sort();
  return { argument, paths, covers: matcherOf(pattern, cwd) };
}
