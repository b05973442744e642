import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Device, Publication } from '../contract/api';
import type { Client } from '../http/client';
import { STDIN, shownPath, type Workspace } from './files';
import { loadPortably } from './set-files';

/** Publishes a set under its path from `top`. A set whose earlier file is gone has moved, and keeps its device. */
export async function publishFile(
  registry: Pick<Client, 'publish' | 'device'>,
  { id, path, top }: Record<'id' | 'path' | 'top', string>,
  workspace: Workspace,
  terms: Publication,
): Promise<Device> {
  const { set } = await loadPortably(path, workspace);
  const file = path === STDIN ? undefined : shownPath(path, { ...workspace, shownFrom: top });
  try {
    return await registry.publish(id, set, { ...terms, file });
  } catch (error) {
    const movedFrom = terms.ifOwn ? (await registry.device(id).catch(() => undefined))?.file : undefined;
    if (movedFrom === undefined || existsSync(resolve(top, movedFrom))) throw error;
    return registry.publish(id, set, { ...terms, file, movedFrom });
  }
}
