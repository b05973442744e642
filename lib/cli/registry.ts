import type { HistoryItem, Page } from '../contract/api';
import { Client } from '../http/client';
import { InputError, quoted } from '../parse/input-error';
import { DEVICE_ID, DEVICE_ID_RULE, idOfFile } from '../registry/device-id';
import { Registry } from '../registry/registry';
import { EXIT, marginText } from '../report/summary';
import { gridLines, textReport } from '../report/text';
import { workspaceAt } from '../workspace/files';
import { loadPortably } from '../workspace/set-files';
import { openDataFolder } from './data-folder';
import { hasColour, print } from './output';

interface RegistryFlags {
  endpoint?: string;
  data?: string;
  format: string;
  timeout?: number;
}

type RegistryClient = Pick<Client, 'publish' | 'list' | 'history'>;

async function registryOf({ endpoint, data, timeout }: RegistryFlags, mayCreate = false): Promise<RegistryClient> {
  if (endpoint !== undefined) return new Client(endpoint, { timeoutS: timeout });
  if (data === undefined) throw new InputError('say where the registry is, with --endpoint URL or --data DIR');
  const registry = new Registry({
    store: await openDataFolder(data, mayCreate),
    now: () => new Date(),
    deployment: {},
  });
  return {
    publish: async (id, set, commit) => (await registry.publish(id, set, { caller: 'local', commit })).device,
    list: (cursor) => registry.list({ limit: 1000, cursor }),
    history: (id, cursor) => registry.history(id, { limit: 1000, cursor }),
  };
}

export async function publish(file: string, flags: RegistryFlags & { id?: string; commit?: string }): Promise<number> {
  const { id = idOfFile(file), commit, format } = flags;
  if (!DEVICE_ID.test(id)) throw new InputError(`${quoted(id)} is not a device id; give --id, with ${DEVICE_ID_RULE}`);
  const { set } = await loadPortably(file, workspaceAt(process.cwd()));
  const device = await (await registryOf(flags, true)).publish(id, set, commit);
  const report = textReport(device.result ? [{ ...device.result, file }] : [], hasColour());
  print(
    format === 'json'
      ? `${JSON.stringify(device)}\n`
      : `${report}\nDevice ${id} is at revision ${device.revision.slice(0, 12)}.\n`,
  );
  return EXIT[device.verdict];
}

async function printAll(
  pageAt: (cursor?: string) => Promise<Page>,
  format: string,
  first: 'id' | 'event',
): Promise<number> {
  const items: HistoryItem[] = [];
  let cursor: string | undefined;
  do {
    const page = await pageAt(cursor);
    items.push(...page.items);
    cursor = page.next;
  } while (cursor);
  const rows = items.map((item) => {
    const { verdict, checkedAt, revision, commit = '', engineVersion, caller, marginDb } = item;
    return [
      item[first],
      verdict,
      checkedAt,
      revision.slice(0, 12),
      commit.slice(0, 12),
      engineVersion,
      caller,
      marginText(marginDb),
    ];
  });
  const headers = [
    first === 'id' ? 'Device' : 'Event',
    'Verdict',
    'Checked',
    'Revision',
    'Commit',
    'Engine',
    'Caller',
    'Margin',
  ];
  const table = rows.length > 0 ? gridLines({ headers, figuresFrom: 7, rows }) : ['No devices.'];
  print((format === 'json' ? items.map((item) => JSON.stringify(item)) : table).map((line) => `${line}\n`));
  return 0;
}

export async function devices(flags: RegistryFlags): Promise<number> {
  const registry = await registryOf(flags);
  return printAll((cursor) => registry.list(cursor), flags.format, 'id');
}

export async function history(id: string, flags: RegistryFlags): Promise<number> {
  const registry = await registryOf(flags);
  return printAll((cursor) => registry.history(id, cursor), flags.format, 'event');
}
