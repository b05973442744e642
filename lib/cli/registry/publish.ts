import { dirname } from 'node:path';
import type { Device, Publication } from '../../contract/api';
import type { Outcome } from '../../contract/verdict';
import { Git } from '../../git/git';
import { InputError, quoted } from '../../parse/input-error';
import { listRelaxations } from '../../registry/alerts';
import { DEVICE_ID, DEVICE_ID_RULE, deriveDeviceId, findIdFault } from '../../registry/device-id';
import { combineVerdicts, EXIT, tallyText } from '../../report/summary';
import { textReport } from '../../report/text';
import { unchecked } from '../../workspace/check-files';
import { findRepository, shownPath, workspaceAt } from '../../workspace/files';
import { publishFile } from '../../workspace/publish-file';
import { findNamedSets } from '../../workspace/selection';
import { findColumns, hasColour, print, reportUnchecked } from '../output';
import { connectRegistry, type RegistryFlags } from './connect';

interface PublishFlags
  extends RegistryFlags,
    Partial<Record<'id' | 'idPrefix' | 'commit' | 'repository' | 'acceptedBy', string>> {
  replace?: boolean;
  ifAccepted?: boolean;
}

/** The path of `origin` without its host, which is the same over SSH and HTTPS, and holds no password. */
function readRepositoryName(top: string): string | undefined {
  try {
    const address = new Git(top).answer('config', '--get', 'remote.origin.url') ?? '';
    return /^(?:[\w+]+:\/\/[^/]+\/|[^/:]{2,}:(?!\/\/))\/*(.+?)(?:\.git)?\/*$/.exec(address)?.[1];
  } catch {
    // Publishing does not need git.
    return undefined;
  }
}

function checkIdFlag(id: string | undefined, paths: string[]): void {
  if (id === undefined) return;
  if (paths.length > 1) throw new InputError('--id names one device; for many, give --id-prefix');
  if (!DEVICE_ID.test(id)) throw new InputError(`${quoted(id)} is not a device id; give --id, with ${DEVICE_ID_RULE}`);
}

function chooseId(path: string, paths: string[], { id, idPrefix = '' }: PublishFlags): string {
  if (id !== undefined) return id;
  const fault = findIdFault(path, paths, idPrefix);
  if (fault) throw new InputError(`${fault}, or publish it with --id`);
  return idPrefix + deriveDeviceId(path);
}

function buildTerms(flags: PublishFlags, top: string | undefined): Publication {
  const { commit, acceptedBy, ifAccepted } = flags;
  const repository = flags.repository ?? (top && readRepositoryName(top));
  // Whoever names the id means that device, whatever it held before.
  return { commit, repository, acceptedBy, ifAccepted, ifOwn: flags.id === undefined && !flags.replace };
}

/** A single set gets its whole report, and one of many a line. */
function formatDevice(device: Device, file: string, isOneFile: boolean): string {
  const revision = `Device ${device.id} is at revision ${device.revision.slice(0, 12)}`;
  const lines = [isOneFile ? `${revision}.` : `${revision}: ${device.verdict}.`, ...listRelaxations(device)];
  if (isOneFile && device.result)
    lines.unshift(textReport([{ ...device.result, file }], hasColour(), { columns: findColumns() }));
  return lines.join('\n');
}

export async function publish(patterns: string[], flags: PublishFlags): Promise<number> {
  const workspace = workspaceAt(process.cwd());
  const { paths, isOneFile } = await findNamedSets(patterns, workspace);
  checkIdFlag(flags.id, paths);
  const registry = await connectRegistry(flags, true);
  const isJson = flags.format === 'json';
  const outcomes: Pick<Outcome, 'verdict'>[] = [];
  for (const path of paths) {
    const file = shownPath(path, workspace);
    const top = findRepository(dirname(path));
    try {
      const target = { id: chooseId(path, paths, flags), path, top: top ?? workspace.cwd };
      const device = await publishFile(registry, target, workspace, buildTerms(flags, top));
      print(`${isJson ? JSON.stringify(device) : formatDevice(device, file, isOneFile)}\n`);
      outcomes.push(device);
    } catch (error) {
      if (isOneFile) throw error;
      outcomes.push(reportUnchecked(unchecked(file, error)));
    }
  }
  if (!isOneFile && !isJson) print(`${tallyText(outcomes, 'set', 'published')}.\n`);
  return EXIT[combineVerdicts(outcomes)];
}
