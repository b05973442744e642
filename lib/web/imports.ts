import { LIMITS, MIB } from '../contract/limits';
import { loadSet } from '../input/resolve';
import { InputError, quoted } from '../parse/input-error';
import type { Files, InputFile } from '../parse/input-file';
import { matchesWildcard } from '../parse/wildcard';
import { type FormSet, formOf } from './form-set';

/** A browser gives files without their folders, so a table is found by its name. */
export async function formOfFiles(files: File[]): Promise<FormSet> {
  const tooLarge = files.find(({ size }) => size > LIMITS.fileBytes);
  if (tooLarge) throw new InputError(`${tooLarge.name} is larger than ${LIMITS.fileBytes / MIB} MiB`);
  const inputs = await Promise.all(
    files.map(
      async (file): Promise<InputFile> => ({ file: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }),
    ),
  );
  const named = (ending: string): InputFile[] => inputs.filter(({ file }) => file.toLowerCase().endsWith(ending));
  const [set, second] = named('.mpe.json').length > 0 ? named('.mpe.json') : named('.json');
  if (!set || second) throw new InputError('choose one set (*.mpe.json), together with the tables that it names');
  return formOf((await loadSet(set, filesAmong(inputs.filter((input) => input !== set)))).set);
}

export function filesAmong(inputs: InputFile[]): Files {
  const paths = new Map<string, string>();
  const nameOf = (path: string): string => path.replace(/^.*[/\\]/, '');
  const named = (path: string): InputFile[] => inputs.filter(({ file }) => file === nameOf(path));
  return {
    open(path) {
      const [name, [table, twin]] = [nameOf(path), named(path)];
      if (!table) throw new InputError(`the set needs the table ${quoted(name)}; choose or drop the two together`);
      if (twin || (paths.get(name) ?? path) !== path)
        throw new InputError(`two tables are named ${quoted(name)}; open the output of "mpe-gate resolve" instead`);
      paths.set(name, path);
      return table;
    },
    exists: (path) => named(path).length > 0,
    async glob(pattern) {
      const [name, folder] = [nameOf(pattern), pattern.replace(/[^/\\]*$/, '')];
      const found = inputs.filter(({ file }) => matchesWildcard(name.replace(/\{.*\}|\[.*\]|\?/g, '*'), file));
      if (found.length === 0)
        throw new InputError(`the set watches ${quoted(pattern)}; choose or drop those files with it`);
      return found.map(({ file }) => folder + file);
    },
  };
}
