import type { Radio, ResolvedRadio } from '../contract/set';
import type { TableOptions } from '../contract/table';
import type { Problem } from '../contract/verdict';
import { InputError, quoted } from '../parse/input-error';
import type { OpenTable } from '../parse/input-file';
import { formatByEnding } from '../tables/detect';
import { FORMAT_NAMES, loadFormat } from '../tables/formats/index';
import { optionProblems, readWith } from '../tables/read';
import { Table } from '../tables/table';
import { rowProblems } from './radio-problems';

/** A radio whose table could not be read. It has no rows, so its set must not be judged. */
export interface TableFailure {
  radio: string;
  problems: Problem[];
}

async function readTable(radio: Radio, written: TableOptions, open: OpenTable, mostRows: number): Promise<Table> {
  const format = written.format ?? (await formatByEnding(written.path));
  if (!format)
    throw new InputError(
      `the format of ${quoted(written.path)} is not plain from its name; add "format": one of ${FORMAT_NAMES.join(', ')}`,
    );
  const options = { ...written, format };
  const reader = await loadFormat(format);
  const faults = optionProblems(reader, options, radio);
  if (faults.length > 0) throw new InputError(faults.map((message) => ({ message })));

  const table = new Table(open(options.path), options, radio, mostRows);
  await readWith(reader, table);
  if (table.rows.length === 0) {
    const advice = options.bandMHz || options.channels ? 'check "bandMHz" and "channels"' : 'it holds no power';
    throw new InputError(`${table.input.file} gives radio ${quoted(radio.id)} no rows; ${advice}`);
  }
  const problems = rowProblems({ ...radio, measurements: table.rows }, '');
  if (problems.length > 0) throw new InputError(problems.map(({ message }) => ({ message })));
  return table;
}

export async function readTables(
  radios: Radio[],
  open: OpenTable,
  mostRows: number,
): Promise<{ radios: ResolvedRadio[]; failures: TableFailure[] }> {
  const tables = new Map<Radio, Table>();
  const failures: TableFailure[] = [];
  let rowsLeft = mostRows;
  for (const [index, radio] of radios.entries()) {
    if (!radio.table) continue;
    try {
      const table = await readTable(radio, radio.table, open, rowsLeft);
      rowsLeft -= table.rows.length;
      tables.set(radio, table);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Radios that share a file would each repeat its faults.
      const told = new Set(
        failures.flatMap(({ problems }) =>
          problems.map((problem) => JSON.stringify([problem.message, problem.source])),
        ),
      );
      const isNews = ({ message, source }: Problem): boolean => !source || !told.has(JSON.stringify([message, source]));
      failures.push({
        radio: radio.id,
        problems: error.problems.filter(isNews).map((problem) => ({ path: `/radios/${index}/table`, ...problem })),
      });
    }
  }

  const resolved = radios.map(async (radio): Promise<ResolvedRadio> => {
    const { table: written, measurements = [], ...rest } = radio;
    const table = tables.get(radio);
    if (!written) return { ...rest, measurements };
    const format = written.format ?? (await formatByEnding(written.path));
    if (!table || !format) return { ...rest, resolvedFrom: { ...written, format }, measurements };
    const { traits = [] } = await loadFormat(format);
    const sharing = [...tables.values()].filter(({ input }) => input.file === table.input.file);
    const notes = table.notes((frequency) => sharing.some((other) => other.selects(frequency)));
    const tableNotes = { ...notes, traits };
    return { ...rest, resolvedFrom: table.options, tableNotes, measurements: table.rows };
  });
  return { radios: await Promise.all(resolved), failures };
}
