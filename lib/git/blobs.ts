import { MIB } from '../contract/limits';
import type { Git } from './git';
import { RepositoryError } from './repository-error';

/** How much one call of git hands over at most, so that memory does not grow with the change. */
const BATCH_BYTES = 32 * MIB;

export interface Blob {
  id: string;
  size: number;
}

/** The sizes of those blobs that git has, in their order, and its complaint about any that it lacks. */
export function measureBlobs(git: Git, ids: string[]): { blobs: Blob[]; complaint: string } {
  if (ids.length === 0) return { blobs: [], complaint: '' };
  const { stdout, complaint } = git.run(['cat-file', '--batch-check'], `${ids.join('\n')}\n`);
  // Each answer is "id blob size", or "id missing".
  const answers = String(stdout).matchAll(/^(\w+) blob (\d+)$/gm);
  return { blobs: Array.from(answers, ([, id = '', size]) => ({ id, size: Number(size) })), complaint };
}

function* splitBatches(blobs: Blob[]): Generator<Blob[]> {
  let batch: Blob[] = [];
  let bytes = 0;
  for (const blob of blobs) {
    batch.push(blob);
    bytes += blob.size;
    if (bytes < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** The contents of some blobs, in their order. They are read as they are asked for, many at a time. */
export function* readBlobs(git: Git, blobs: Blob[]): Generator<Uint8Array, undefined> {
  for (const batch of splitBatches(blobs)) {
    const { ok, stdout, complaint } = git.run(['cat-file', '--batch='], `${batch.map(({ id }) => id).join('\n')}\n`);
    if (!ok) throw new RepositoryError(`git cat-file failed: ${complaint}`);
    // With an empty format, each content stands between two line ends.
    let position = 1;
    for (const { size } of batch) {
      yield stdout.subarray(position, position + size);
      position += size + 2;
    }
  }
}
