import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { dayOf } from '../contract/dates';
import type { Outcome, Unchecked } from '../contract/verdict';
import { Client } from '../http/client';
import { InputError, quoted } from '../parse/input-error';
import { DEVICE_ID, DEVICE_ID_RULE, idOfFile } from '../registry/device-id';
import { unchecked } from '../workspace/check-files';
import { exhibitOfFile } from '../workspace/exhibit-file';
import { attempt, type Workspace } from '../workspace/files';
import { loadPortably } from '../workspace/set-files';
import { inform } from './runner-output';

export function writeBelow({ cwd }: Workspace, file: string, text: string): void {
  const path = resolve(cwd, file);
  attempt(`write ${file}`, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  });
}

interface Named {
  file: string;
  path: string;
  id: string;
  /** Whether another set has the same id. */
  clashes: boolean;
}

/** Does something with each set that was judged and still exists. What fails becomes an outcome, and so fails the step. */
async function forEachSet(
  outcomes: Outcome[],
  { shownFrom }: Workspace,
  work: (set: Named) => Promise<void>,
): Promise<Unchecked[]> {
  const files = outcomes.flatMap(
    (outcome) => (outcome.verdict !== 'error' && outcome.changes?.set !== 'deleted' && outcome.file) || [],
  );
  const failures: Unchecked[] = [];
  for (const file of files) {
    const id = idOfFile(file);
    const clashes = files.some((other) => other !== file && idOfFile(other) === id);
    await work({ file, path: resolve(shownFrom, file), id, clashes }).catch((error: unknown) =>
      failures.push(unchecked(file, error)),
    );
  }
  return failures;
}

export const writeExhibits = (
  outcomes: Outcome[],
  workspace: Workspace,
  folder: string,
  endpoint: string | undefined,
): Promise<Unchecked[]> =>
  forEachSet(outcomes, workspace, async ({ file, path, id, clashes }) => {
    const { html } = await exhibitOfFile(path, workspace, dayOf(new Date()), { endpoint });
    writeBelow(workspace, `${folder}/${clashes ? `${dirname(file)}/` : ''}${id}.html`, html);
  });

export const publishSets = (
  outcomes: Outcome[],
  workspace: Workspace,
  endpoint: string,
  commit: string | undefined,
): Promise<Unchecked[]> =>
  forEachSet(outcomes, workspace, async ({ path, id, clashes }) => {
    if (clashes)
      throw new InputError(`not published: another set also has the id ${quoted(id)}; rename one of the files`);
    if (!DEVICE_ID.test(id))
      throw new InputError(`not published: ${quoted(id)} is not a device id; name the file with ${DEVICE_ID_RULE}`);
    const { revision } = await new Client(endpoint).publish(id, (await loadPortably(path, workspace)).set, commit);
    inform(`device ${id} is at revision ${revision.slice(0, 12)}`);
  });
