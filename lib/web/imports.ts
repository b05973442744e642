import { LIMITS, MIB } from '../contract/limits';
import { loadSet } from '../input/resolve';
import { InputError, quoted } from '../parse/input-error';
import type { InputFile } from '../parse/input-file';
import { bandsOf } from '../tables/bands';
import { rowsOf } from '../tables/read';
import { type FormSet, formOf, withValue } from './form-set';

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
  const paths = new Map<string, string>();
  const loaded = await loadSet(set, (path) => {
    const name = path.replace(/^.*[/\\]/, '');
    const [table, twin] = inputs.filter(({ file }) => file === name);
    if (!table) throw new InputError(`the set needs the table ${quoted(name)}; choose or drop the two together`);
    if (twin || (paths.get(name) ?? path) !== path)
      throw new InputError(`two tables are named ${quoted(name)}; open the output of "mpe-gate resolve" instead`);
    paths.set(name, path);
    return table;
  });
  return formOf(loaded.set);
}

/** Replaces the rows of one radio, or without a `target` all radios with one for each pasted band. */
export async function withPasted(form: FormSet, text: string, target: number | undefined): Promise<FormSet> {
  const input = { file: 'pasted', bytes: new TextEncoder().encode(text) };
  const own = target === undefined ? undefined : form.radios[target];
  // Only a valid radio can overrule the pasted figures; an invalid one has its problem shown anyway.
  const txPath =
    own &&
    [own.gainDbi, own.toleranceDb, own.dutyPercent, own.amplifierGainDb, own.chains]
      .flat()
      .every((value) => typeof value !== 'string')
      ? own
      : {};
  const bands = await bandsOf((bandMHz) => rowsOf(input, { path: input.file, bandMHz }, txPath), true);
  if (bands.length === 0) throw new InputError('there are no rows under the header');
  if (target !== undefined)
    return formOf(withValue(form, ['radios', target, 'measurements'], [...new Set(bands.flatMap(({ rows }) => rows))]));
  const { simultaneous: _groups, waivers: _waivers, ...rest } = form;
  return formOf({ ...rest, radios: bands.map(({ id, rows }) => ({ id, measurements: rows })) });
}
