import { LIMITS, MIB } from '../contract/limits';
import type { PlacedChange } from '../contract/power-change';
import { decodeText, wideEncoding } from '../parse/decode';
import { readLfsOid } from '../parse/lfs-pointer';
import { findRole } from '../vocabulary/roles';
import type { ChangedFile, FileContent } from './changed-file';
import type { SourceFile } from './source-file';
import { hasSourceEnding } from './syntax/languages';

/** Tables of power that chips load as they are. */
const BINARY_TABLE = /clm_blob$|regulatory\.(?:db|bin)$|(?:^|\/)board-\d\.bin$|phy_init|init_data.*\.bin$/;

/** As git does, this looks for a zero byte only at the start of a file. */
const isBinary = (bytes: Uint8Array): boolean => !wideEncoding(bytes) && bytes.subarray(0, 8000).includes(0);

/** A file's text. Undefined for a link, a file over the limit, a pointer to Git LFS, and a binary file. */
export function readText({ path, bytes, isLink }: FileContent): string | undefined {
  if (!bytes || isLink || readLfsOid(bytes)) return undefined;
  // A compiler passes over a stray zero byte, so a source file is read whatever it holds.
  if (isBinary(bytes) && !hasSourceEnding(path)) return undefined;
  const text = decodeText(bytes);
  const isUtf32 = /\w\0+\w\0+\w\0/.test(text.slice(0, 8000));
  return isUtf32 ? text.replaceAll('\0', '') : text;
}

const areEqual = (a: Uint8Array | undefined, b: Uint8Array): boolean =>
  a?.length === b.length && a.every((byte, index) => byte === b[index]);

/** Whether only its name shows a file to be a table of powers, as it holds bytes, or only lines that start with figures. */
function isBareTable(path: string, file: SourceFile | undefined): boolean {
  if (BINARY_TABLE.test(path)) return true;
  if (!findRole(path)?.isSure) return false;
  // Small figures can be the bytes of letters, so a table may look like text.
  if (!file || /\.(?:bin|dat)$/i.test(path)) return true;
  return /\d/.test(file.code) && !/^[^\da-z\n]*[a-z]/im.test(file.code);
}

/**
 * Why a changed file may change a power although it shows none. `file` is its new text, if it has one, and `powerPaths`
 * are the files that show signs of a power.
 */
export function explainUnjudged(
  { before, after }: ChangedFile,
  file: SourceFile | undefined,
  powerPaths: () => string[],
): string | undefined {
  if (!after) return undefined;
  if (!after.bytes) return `over ${LIMITS.changedFileBytes / MIB} MiB, too large to be judged`;
  if (file?.isTooDeep) return 'nested too deeply to be judged';
  if (areEqual(before?.bytes, after.bytes)) return undefined;
  if (!after.isLink) {
    if (isBareTable(after.path, file)) return 'a table that is not text, or has no names';
    return !file && hasSourceEnding(after.path) ? 'in Git LFS, and was not read' : undefined;
  }
  const target = decodeText(after.bytes).replace(/^(?:\.\.?\/)+/, '');
  return before && powerPaths().some((path) => path.includes(target))
    ? 'a link that now leads to another file'
    : undefined;
}

/** A file that was not judged needs a reviewer, as it may hold anything. */
export function describeUnjudged(file: string, reason: string): PlacedChange {
  return {
    file,
    line: 1,
    name: `(${reason})`,
    direction: 'changed',
    before: null,
    after: null,
    needsReview: true,
    unjudged: reason,
  };
}
