import type { Radio } from '../contract/set';
import type { TableOptions } from '../contract/table';
import type { Files } from '../parse/input-file';
import { oncePerFile } from '../parse/once-per-file';
import type { Format } from '../tables/format';
import { readTable } from '../tables/read';
import type { Surroundings, Table } from '../tables/table';

const readingsOf = oncePerFile(() => new Map<string, Table>());

/** Reads a table once for all the sets that read it alike. A reading that looks at other files is not shared. */
export async function sharedTable(
  format: Format,
  options: TableOptions,
  radio: Radio,
  around: Surroundings,
): Promise<Table> {
  const input = around.files.open(options.path);
  const {
    id: _id,
    table: _table,
    notes: _notes,
    watched: _watched,
    ...txPath
  } = radio as Radio & { watched?: unknown };
  const key = JSON.stringify([
    { ...options, path: options.path.replace(/^.*[/\\]/, '') },
    txPath,
    around.isShared,
    around.separationCm,
  ]);
  const known = readingsOf(input).get(key);
  if (known && known.rows.length <= (around.mostRows ?? Infinity))
    return Object.create(known, { options: { value: options } });
  let isAlone = true;
  const noting = <Call extends (...given: never[]) => unknown>(call: Call): Call =>
    ((...given) => {
      isAlone = false;
      return call(...given);
    }) as Call;
  const { open, exists, glob } = around.files;
  const files: Files = { open: noting(open), exists: noting(exists), glob: noting(glob) };
  const table = await readTable(format, input, options, radio, { ...around, files });
  if (isAlone) readingsOf(input).set(key, table);
  return table;
}
