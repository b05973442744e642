import type { Candidate } from '../../contract/candidate';
import type { TableFormat, TableOptions } from '../../contract/table';
import { InputError } from '../../parse/input-error';
import type { Files, InputFile } from '../../parse/input-file';
import { detectFormat } from '../detect';
import type { Format } from '../format';
import { loadFormat } from '../formats/index';
import { planRadios } from '../plan';
import { readTable } from '../read';
import { TableError } from '../remedy';
import { Table } from '../table';
import type { Lead } from './lead';

const NO_FILES: Files = {
  open: (path) => {
    throw new InputError(`${path} is not read in a scan`);
  },
  exists: () => false,
  glob: async () => [],
};

/** A table counts if it reads, or lacks only something that `init` would ask for. */
async function findTable(
  input: InputFile,
  format: Format,
  options: TableOptions & { format: TableFormat },
): Promise<Candidate[]> {
  const found: Candidate = { file: input.file, line: 1, format: options.format, maxDbm: null, kind: 'table' };
  if (format.needs) return [found];
  try {
    const radio = format.needsChains ? { chains: 1 } : {};
    const radios = await planRadios(
      format,
      (narrowed) => readTable(format, input, narrowed, radio, { files: NO_FILES, isPlanning: true }),
      options,
    );
    const rows = radios.flatMap(({ rows }) =>
      rows.map((row) => ({ line: row.source?.line ?? 1, maxDbm: row.powerDbm ?? row.eirpDbm ?? 0 })),
    );
    return rows.length > 0 ? [{ ...found, ...rows.reduce((a, b) => (b.maxDbm > a.maxDbm ? b : a)) }] : [];
  } catch (error) {
    const [lack] = error instanceof TableError ? error.lacks : [];
    // Any sheet of figures lacks only the names of its columns.
    if (!lack || lack.option === 'columns') throw error;
    return [
      {
        ...found,
        line: (error as TableError).problems[0]?.source?.line ?? 1,
        needs: lack.option === 'bandMHz' ? ['frequency'] : [],
      },
    ];
  }
}

async function findInFormat(input: InputFile, name: TableFormat): Promise<Lead[]> {
  const format = await loadFormat(name);
  const options = { path: input.file, format: name };
  if (!format.candidates) return findTable(input, format, options);
  return format.candidates(new Table(input, options, {}, [], { files: NO_FILES, isScanning: true }));
}

/** By its signature, and then by its name: a source file can bear a vendor table's signature, as a parser of one does. */
async function listFormats(input: InputFile): Promise<TableFormat[]> {
  const bySignature = await unlessUnreadable(() => detectFormat(input, false));
  const asSource = await unlessUnreadable(() => detectFormat(input, true));
  // Given a key, any file at all counts as text.
  const isGuess = asSource === 'text' && !(await loadFormat('text')).fileNames?.test(input.file);
  // Listings and logs have commas and words such as "band" too, and are slow to read as a sheet.
  const isNoSheet = bySignature === 'csv' && !/\.(?:[ct]sv|txt|tab|dat)$/i.test(input.file);
  const names = [isNoSheet ? undefined : bySignature, isGuess ? undefined : asSource];
  return [...new Set(names)].filter((name) => name !== undefined);
}

/** Among thousands of files some are odd enough to trip a reader in any way, and one of them must not end the scan. */
async function unlessUnreadable<Result>(read: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await read();
  } catch {
    return undefined;
  }
}

/** The places in one file, read alone, that set a power. A file that cannot be read has none. */
export async function findCandidates(input: InputFile): Promise<Lead[]> {
  for (const name of await listFormats(input)) {
    const found = await unlessUnreadable(() => findInFormat(input, name));
    if (found?.length) return found;
  }
  return [];
}

/** Some settings of a source or build file that is read as a set would read it, with its headers. */
export async function findInSource(
  options: NonNullable<Candidate['table']>,
  settings: string[],
  files: Files,
): Promise<Lead[]> {
  const format = await loadFormat(options.format);
  const found = await unlessUnreadable(async () =>
    format.candidates?.(new Table(files.open(options.path), options, {}, [], { files, isScanning: true }), settings),
  );
  return (found ?? []).map((lead) => ({ ...lead, table: options }));
}
