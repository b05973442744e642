import type { HistoryItem } from '../../contract/api';
import { listRelaxations } from '../../registry/alerts';
import { marginText } from '../../report/summary';
import { gridLines } from '../../report/text-grid';
import { print } from '../output';
import { connectRegistry, type RegistryFlags, readAllPages } from './connect';

type Column = [header: string, cell: (item: HistoryItem) => string | undefined];

const COLUMNS: Column[] = [
  ['Verdict', (item) => item.verdict],
  ['Checked', (item) => item.checkedAt.replace(/:[\d.]+Z$/, 'Z')],
  ['Name', (item) => item.device],
  ['Repository', (item) => item.repository],
  ['Revision', (item) => item.revision.slice(0, 12)],
  ['Commit', (item) => item.commit?.slice(0, 12)],
  ['Engine', (item) => item.engineVersion],
  ['Caller', (item) => item.caller],
  ['Margin', (item) => marginText(item.marginDb)],
];

function printItems(
  items: HistoryItem[],
  format: string | undefined,
  first: Column,
  below = (_: HistoryItem): string[] => [],
): number {
  const columns = [first, ...COLUMNS].filter(([, cell]) => items.some(cell));
  const rows = items.map((item) => columns.map(([, cell]) => cell(item) ?? ''));
  const [head = 'No devices.', ...lines] = gridLines({
    headers: columns.map(([header]) => header),
    figuresFrom: columns.length - 1,
    rows,
  });
  const table = [head, ...items.flatMap((item, index) => [lines[index], ...below(item)])];
  print((format === 'json' ? items.map((item) => JSON.stringify(item)) : table).map((line) => `${line}\n`));
  return 0;
}

export async function devices(flags: RegistryFlags): Promise<number> {
  const registry = await connectRegistry(flags);
  return printItems(await readAllPages((cursor) => registry.list(cursor)), flags.format, ['Device', (item) => item.id]);
}

export async function history(id: string, flags: RegistryFlags): Promise<number> {
  const registry = await connectRegistry(flags);
  return printItems(
    await readAllPages((cursor) => registry.history(id, cursor)),
    flags.format,
    ['Event', (item) => item.event],
    listRelaxations,
  );
}

export async function retire(id: string, flags: RegistryFlags): Promise<number> {
  await (await connectRegistry(flags)).retire(id);
  const text = `Device ${id} is retired, and is no longer re-validated. Its history stays.`;
  print(`${flags.format === 'json' ? JSON.stringify({ id, event: 'retired' }) : text}\n`);
  return 0;
}
