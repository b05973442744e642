import { resolve } from 'node:path';
import type { Publication } from '../contract/api';
import type { FindingCode, Outcome, Unchecked } from '../contract/verdict';
import { Client } from '../http/client';
import { InputError } from '../parse/input-error';
import { idFault, idOfFile } from '../registry/device-id';
import type { Workspace } from '../workspace/files';
import { publishFile } from '../workspace/publish-file';
import { forEachSet } from './artifacts';
import { inform, warn } from './runner-output';

const FOR_REVIEW: FindingCode[] = ['assumption-relaxed', 'unexplained-change', 'base-unreadable'];

interface Publishing extends Pick<Publication, 'commit' | 'repository' | 'acceptedBy'> {
  endpoint: string;
  idPrefix: string;
}

export const publishSets = (
  outcomes: Outcome[],
  workspace: Workspace,
  { endpoint, idPrefix, acceptedBy, ...origin }: Publishing,
): Promise<Unchecked[]> =>
  forEachSet(outcomes, async ({ file, findings, touched }, files) => {
    const fault = idFault(file, files, idPrefix);
    if (fault) throw new InputError(`not published: ${fault}`);
    const id = idPrefix + idOfFile(file);
    if (findings.some(({ code, severity }) => severity === 'error' && FOR_REVIEW.includes(code)))
      return warn(`device ${id} is not published, because no reviewer has accepted the change to ${file}`);
    // A label speaks only for the sets that its pull request touched.
    const terms = { ...origin, ifOwn: true, ifAccepted: true, acceptedBy: touched ? acceptedBy : undefined };
    const top = workspace.shownFrom;
    const { revision } = await publishFile(
      new Client(endpoint),
      { id, path: resolve(top, file), top },
      workspace,
      terms,
    );
    inform(`device ${id} is at revision ${revision.slice(0, 12)}`);
  });

/** Nothing is retired unasked: a device whose set is gone may still be in the field. */
export function retirementNotes(
  outcomes: Outcome[],
  { endpoint, idPrefix }: Pick<Publishing, 'endpoint' | 'idPrefix'>,
): string[] {
  const verdicts = outcomes.filter((outcome) => outcome.verdict !== 'error');
  const kept = verdicts.flatMap(({ file = '', changes }) => (changes?.set === 'deleted' ? [] : idOfFile(file)));
  return verdicts.flatMap(({ file, changes, movedFrom }) => {
    const [gone, how] = changes?.set === 'deleted' ? [file, 'deleted'] : [movedFrom, 'renamed'];
    if (gone === undefined || kept.includes(idOfFile(gone))) return [];
    const id = idPrefix + idOfFile(gone);
    // Only a valid id can have been published, and only that is safe to offer as a command.
    return idFault(gone, [], idPrefix)
      ? []
      : `${gone} was ${how}, but device ${id} stays registered. If it should not, run: mpe-gate retire ${id} --endpoint ${endpoint}`;
  });
}
