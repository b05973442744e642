import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { STDIN } from './files';
import type { Scope } from './glob-scope';

export const SET_ENDING = '.mpe.json';

export async function scopeOf(argument: string, cwd: string): Promise<Scope> {
  if (argument === STDIN) return { argument, paths: [STDIN], covers: () => false };
  const path = resolve(cwd, argument);
  const exists = existsSync(path);
  if (exists && !statSync(path).isDirectory()) return { argument, paths: [path], covers: (other) => other === path };
  const { globScope } = await import('./glob-scope');
  if (!exists && /[*?[{]/.test(argument)) return globScope(argument, argument, cwd);
  // What does not exist may be a set, or a folder of sets, that the base still has.
  const folder = await globScope(argument, `**/*${SET_ENDING}`, path);
  return { ...folder, covers: (other) => other === path || folder.covers(other) };
}
