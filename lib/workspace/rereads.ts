import { existsSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { Reread } from '../contract/api';
import { canonicalJson } from '../contract/canonical';
import type { MeasurementSet, ResolvedSet } from '../contract/set';
import { type LoadedSet, resolveFiles } from '../input/resolve';
import { InputError } from '../parse/input-error';
import { filesAround, tablePath, type Workspace } from './files';

export interface SetOnDisk {
  path: string;
  written: MeasurementSet;
}

/**
 * Reads today's files with the base's `table` options. Only this shows that a set now points at a copy, a column or a
 * region that stayed low while the real one rose.
 */
export async function rereadsOf(base: SetOnDisk, head: SetOnDisk, workspace: Workspace): Promise<Reread[]> {
  const [baseFolder, headFolder] = [dirname(base.path), dirname(head.path)];
  const rereads: Reread[] = [];
  for (const radio of head.written.radios) {
    const before = base.written.radios.find(({ id }) => id === radio.id)?.table;
    if (!before || !radio.table) continue;
    try {
      const oldFile = tablePath(baseFolder, before.path);
      const now = { ...radio.table, path: tablePath(headFolder, radio.table.path) };
      if (canonicalJson({ ...before, path: oldFile }) === canonicalJson(now) || !existsSync(oldFile)) continue;
      const radios = [{ ...radio, watch: undefined, table: { ...before, path: relative(headFolder, oldFile) } }];
      const { set, failures } = await resolveFiles({ ...head.written, radios }, filesAround(head.path, workspace));
      if (failures.length === 0) rereads.push({ radio: radio.id, measurements: set.radios[0]?.measurements ?? [] });
    } catch (error) {
      // Without a reread the gate holds the head against the base's own rows.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return rereads;
}

/** A pasted copy of a table's rows may still carry `resolvedFrom` and `watched`, but it no longer follows the files. */
export function withoutFalseTables({ set, written }: LoadedSet, base: MeasurementSet): ResolvedSet {
  const radios = set.radios.map((radio, index) => {
    const lost = (key: 'table' | 'watch'): boolean =>
      !written.radios[index]?.[key] && base.radios.some((old) => old.id === radio.id && old[key]);
    return {
      ...radio,
      ...(lost('table') && { resolvedFrom: undefined }),
      ...(lost('watch') && { watched: undefined }),
    };
  });
  return { ...set, radios };
}
