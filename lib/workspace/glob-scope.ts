import { resolve } from 'node:path';
import picomatch from 'picomatch';
import { escapePath, glob } from 'tinyglobby';
import { slashed } from './files';

/** What one argument of `check` stands for. */
export interface Scope {
  argument: string;
  /** The sets that it names now, as absolute paths. */
  paths: string[];
  /** Whether it would name this path, which may no longer exist. */
  covers(path: string): boolean;
}

const SKIPPED = ['**/node_modules/**', '**/.git/**'];

export async function globScope(argument: string, pattern: string, cwd: string): Promise<Scope> {
  const found = await glob(pattern, { cwd, absolute: true, dot: true, ignore: SKIPPED, expandDirectories: false });
  const absolute = slashed(resolve('/', escapePath(slashed(cwd)), pattern));
  const covers = picomatch(absolute, { dot: true });
  return {
    argument,
    paths: found.map((path) => resolve(path)).sort(),
    covers: (path) => covers(slashed(path)) && !/[/\\]node_modules[/\\]/.test(path.slice(cwd.length)),
  };
}
