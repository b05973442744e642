import type { ResolvedRadio, TxPath } from '../contract/set';
import type { TableOptions } from '../contract/table';
import { InputError } from '../parse/input-error';
import { loadFormat } from '../tables/formats/index';
import { notesOf } from '../tables/notes';
import { planRadios } from '../tables/plan';
import { readTable } from '../tables/read';
import { type FormSet, formOf, withValue } from './form-set';
import { filesAmong } from './imports';

/** What the user has said about pasted rows that did not say it themselves. */
export type Answers = Omit<TableOptions, 'path'> & Pick<TxPath, 'chains' | 'powerPerChain'>;

export interface Pasted {
  form: FormSet;
  assumptions: string[];
}

/** Replaces the rows of one radio, or without a `target` all radios with those that the rows call for. */
export async function withPasted(
  form: FormSet,
  text: string,
  target: number | undefined,
  answers: Answers,
): Promise<Pasted> {
  const input = { file: 'pasted', bytes: new TextEncoder().encode(text) };
  const { chains, powerPerChain, ...options } = answers;
  const stated: TxPath = {
    ...(chains !== undefined && { chains }),
    ...(powerPerChain !== undefined && { powerPerChain }),
  };
  const own = target === undefined ? undefined : form.radios[target];
  // Only a valid radio can overrule the pasted figures; an invalid one has its problem shown anyway.
  const isValid = [own?.gainDbi, own?.toleranceDb, own?.dutyPercent, own?.amplifierGainDb, own?.chains]
    .flat()
    .every((value) => typeof value !== 'string');
  const txPath = { ...(isValid && own), ...stated };
  const format = await loadFormat('csv');
  const around = { files: filesAmong([]), remedy: () => 'answer below', isShared: true };
  const read = (narrowed: TableOptions, isPlanning = true) =>
    readTable(format, input, narrowed, txPath, { ...around, isPlanning });
  const planned = await planRadios(format, read, { ...options, path: input.file });
  if (planned.length === 0) throw new InputError('there are no rows under the header');
  const tables = await Promise.all(planned.map((radio) => read(radio.options, false)));
  const notes = await Promise.all(tables.map((table) => notesOf(table, tables)));
  const radios = planned.map(
    ({ id, oneBandAtATime }, index): ResolvedRadio => ({
      id,
      ...stated,
      ...(oneBandAtATime && { oneBandAtATime }),
      measurements: tables[index]?.rows ?? [],
      tableNotes: notes[index],
    }),
  );
  const assumptions = [...new Set(tables.flatMap((table) => [...table.assumptions]))];
  if (target === undefined) {
    const { simultaneous: _groups, waivers: _waivers, approved: _approved, unusedBandsMHz: _unused, ...rest } = form;
    return { form: formOf({ ...rest, radios }), assumptions };
  }
  if (new Set(planned.map((radio) => JSON.stringify(radio.options.where))).size > 1)
    throw new InputError('these rows are of several transmitters, which add up; choose to replace all radios');
  const tableNotes = {
    ...notes[0],
    quirks: notes.flatMap(({ quirks }) => quirks),
    disagreements: notes.flatMap(({ disagreements = [] }) => disagreements),
  };
  const radio = { ...own, ...stated, measurements: radios.flatMap(({ measurements }) => measurements), tableNotes };
  return { form: formOf(withValue(form, ['radios', target], radio)), assumptions };
}
