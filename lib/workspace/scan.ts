import { existsSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { Candidate } from '../contract/candidate';
import { MIB } from '../contract/limits';
import { Git } from '../git/git';
import { InputError } from '../parse/input-error';
import { scanFolder } from '../tables/scan/index';
import { attempt, findRepository, shownPath, slashed, type Workspace } from './files';
import { globFiles } from './glob';

const LARGEST = 2 * MIB;
/** Prose, web pages, pictures, designs and build products; and our own sets. */
const SKIPPED =
  /\.(?:mdx?|rst|adoc|html?|[cm]?js|tsx?|css|svg|xml|map|lock|png|jpe?g|gif|webp|pdf|zip|gz|ttf|otf|bin|hex|elf|uf2|[aos]|so|stl|step|kicad_\w+|mpe\.json)$/i;

/** Without what git ignores. A submodule is listed as its folder. */
function listFiles(folder: string): string[] {
  if (!findRepository(folder)) return globFiles('**', folder).map((file) => join(folder, file));
  const { ok, stdout, complaint } = new Git(folder).run([
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  if (!ok) throw new InputError(`git cannot list the files: ${complaint}`);
  return [...new Set(String(stdout).split('\0'))].filter(Boolean).map((file) => join(folder, file));
}

/** The files worth reading, with those of submodules. */
function listReadable(folder: string): string[] {
  return listFiles(folder).flatMap((path) => {
    const stats = SKIPPED.test(path) ? undefined : lstatSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() && existsSync(join(path, '.git'))) return listReadable(path);
    return stats?.isFile() && stats.size <= LARGEST ? [path] : [];
  });
}

/** The places below a folder that set a power, best first. */
export async function candidatesBelow(argument: string, workspace: Workspace): Promise<Candidate[]> {
  const folder = resolve(workspace.cwd, argument);
  if (!attempt(`search ${argument}`, () => statSync(folder)).isDirectory())
    throw new InputError(`${argument} is no folder; scan takes one`);
  const found = await scanFolder({
    paths: listReadable(folder).map((path) => slashed(relative(folder, path))),
    read: (path) => attempt(`read ${path}`, () => readFileSync(join(folder, path))),
  });
  const show = (path: string): string => shownPath(join(folder, path), workspace);
  return found.map(({ call, table, ...candidate }) => ({
    ...candidate,
    file: show(candidate.file),
    program: show(candidate.program ?? '.') || '.',
    call: call && { ...call, file: show(call.file) },
    table: table && { ...table, path: show(table.path), with: table.with.map(show) },
  }));
}
