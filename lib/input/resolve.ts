import type { Unreadable } from '../contract/api';
import { LIMITS } from '../contract/limits';
import type { MeasurementSet, ResolvedSet } from '../contract/set';
import type { Problem } from '../contract/verdict';
import { problemText } from '../parse/input-error';
import type { InputFile, OpenTable } from '../parse/input-file';
import type { TableFailure } from './resolve-tables';
import { readDocument, SET } from './validate';

export interface Resolution {
  set: ResolvedSet;
  failures: TableFailure[];
}

/** Turns every table of a valid set into rows. The readers are loaded only when a set has a table. */
export async function resolveTables(set: MeasurementSet, open: OpenTable): Promise<Resolution> {
  if (set.radios.every(({ table }) => !table)) return { set: set as ResolvedSet, failures: [] };
  const { readTables } = await import('./resolve-tables');
  const inline = set.radios.reduce((count, { measurements }) => count + (measurements?.length ?? 0), 0);
  const { radios, failures } = await readTables(set.radios, open, LIMITS.rows - inline);
  return { set: { ...set, radios }, failures };
}

export interface LoadedSet {
  set: ResolvedSet;
  /** The set as it is written, with its tables unread. */
  written: MeasurementSet;
  file: string;
  /** For finding the line of a setting. */
  text: string;
}

function addSources(set: MeasurementSet, rowLines: number[][], file: string): void {
  const inline = set.radios.flatMap(({ measurements }) => (measurements ? [measurements] : []));
  // The scan does not see through escapes in a key; no line is better than a wrong one.
  if (inline.length !== rowLines.length) return;
  inline.forEach((rows, place) => {
    const lines = rowLines[place] ?? [];
    rows.forEach((row, index) => {
      row.source ??= { file, line: lines[index] ?? 1 };
    });
  });
}

/** Bytes to a resolved set in which every row knows its line. */
export async function loadSet({ file, bytes }: InputFile, open: OpenTable): Promise<LoadedSet> {
  const { value: written, text, rowLines } = await readDocument(SET, bytes, file);
  addSources(written, rowLines, file);
  const { set, failures } = await resolveTables(written, open);
  const problems = failures.flatMap((failure) => failure.problems);
  if (problems.length > 0) (await import('../parse/json-problems')).refuse(problems, text, file);
  return { set, written, file, text };
}

/** The same for a base, where a table that cannot be read leaves the assumptions to compare. */
export async function loadBaseSet(
  { file, bytes }: InputFile,
  open: OpenTable,
): Promise<Pick<LoadedSet, 'set' | 'written'> & { unreadable: Unreadable[] }> {
  const { value: written } = await readDocument(SET, bytes, file);
  const { set, failures } = await resolveTables(written, open);
  return { set, written, unreadable: failures.map(({ radio, problems }) => ({ radio, reason: reasonOf(problems) })) };
}

export const reasonOf = ([first]: Problem[]): string => (first ? problemText(first).slice(0, 1000) : 'unknown');
