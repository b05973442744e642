import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Submodule {
  name: string;
  path: string;
  url: string;
}

/** The entries of a .gitmodules file. */
export const submodulesIn = (text: string): Submodule[] =>
  text.split(/^\s*(?=\[submodule\s)/m).flatMap((section) => {
    const field = (key: string): string =>
      new RegExp(`^\\s*${key}\\s*=\\s*"?(.*?)"?\\s*$`, 'mi').exec(section)?.[1] ?? '';
    const name = /^\[submodule\s+"(.*)"\]/.exec(section)?.[1];
    return name && field('path') ? [{ name, path: field('path'), url: field('url') }] : [];
  });

export const isCheckedOut = (folder: string): boolean => existsSync(join(folder, '.git'));

/** The folders of a work tree's submodules, at any depth, that are not checked out. */
export function absentSubmodules(top: string): string[] {
  const list = join(top, '.gitmodules');
  return submodulesIn(existsSync(list) ? readFileSync(list, 'utf8') : '')
    .filter(({ path }) => !path.split(/[/\\]/).some((step) => /^\.{0,2}$/.test(step)))
    .map(({ path }) => join(top, path))
    .flatMap((folder) => (isCheckedOut(folder) ? absentSubmodules(folder) : existsSync(folder) ? [folder] : []));
}
