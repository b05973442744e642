import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { LIMITS, MIB } from '../../../contract/limits';
import type { Table } from '../../table';

/** Small steps, because deflate can unpack a thousand bytes from one. */
const STEP_BYTES = 8192;

/** The XML parts of a workbook. Sizes are counted as they unpack, since an archive can lie about them. */
export function unpackWorkbook(table: Table): Record<string, Uint8Array> {
  const { bytes } = table.input;
  const tooLarge = table.error(
    1,
    `the workbook unpacks to more than ${LIMITS.fileBytes / MIB} MiB; keep only the power table in it`,
  );
  const parts: Record<string, Uint8Array> = Object.create(null);
  const sizes = new Map<string, number>();
  let declared = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      declared += originalSize;
      if (/\.(?:xml|rels)$/.test(name)) sizes.set(name, originalSize);
      return false;
    },
  });
  if (declared > LIMITS.fileBytes) throw tooLarge;

  const unzip = new Unzip((file) => {
    const size = sizes.get(file.name);
    if (size === undefined) return;
    const part = new Uint8Array(size);
    let filled = 0;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      if (filled + chunk.length > size) throw new Error(`${file.name} unpacks to more than it declares`);
      part.set(chunk, filled);
      filled += chunk.length;
      if (final && filled === size && sizes.delete(file.name)) parts[file.name] = part;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += STEP_BYTES) {
    unzip.push(bytes.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= bytes.length);
  }
  if (sizes.size > 0) throw new Error(`${[...sizes.keys()][0]} is incomplete`);
  return parts;
}
