import { channelList } from '../contract/channels';
import type { TxPath } from '../contract/set';
import type { TableOptions } from '../contract/table';
import { InputError } from '../parse/input-error';
import type { InputFile } from '../parse/input-file';
import type { Format } from './format';
import { TableError } from './remedy';
import { type Surroundings, Table } from './table';

const ALWAYS_TAKEN = ['path', 'format', 'bandMHz', 'channels', 'hardwareMaxDbm', 'powerIs', 'ignore'];

export function optionProblems(
  { takes = [], needs = {}, powers, needsChains }: Format,
  options: TableOptions,
  radio: TxPath,
): string[] {
  const { format, channels = [], bandMHz } = options;
  const taken = [...ALWAYS_TAKEN, ...takes, ...Object.keys(needs)];
  const hasChains = radio.chains !== undefined || Array.isArray(radio.gainDbi);
  const noChannel = channels.find((item) => channelList([item]).length === 0);
  return [
    ...Object.keys(options)
      .filter((key) => !taken.includes(key))
      .map((key) => `"${key}" means nothing for a ${format} table; remove it`),
    ...Object.entries(needs)
      .filter(([key]) => !(key in options))
      .map(([key, what]) => `a ${format} table needs "${key}": ${what}`),
    powers && options.powerIs === 'eirp' && `a ${format} table holds conducted power; remove "powerIs"`,
    powers === 'per-chain' &&
      radio.powerPerChain === false &&
      `a ${format} table holds the power of each chain; remove "powerPerChain"`,
    needsChains && !hasChains && `a ${format} table does not say how many chains transmit; add "chains" to the radio`,
    noChannel !== undefined && `"channels" holds ${JSON.stringify(noChannel)}, which names no Wi-Fi channel`,
    channels.length > 0 && channelList(channels, bandMHz).length === 0 && 'none of the "channels" lies in "bandMHz"',
  ].filter((message) => typeof message === 'string');
}

/** Runs a reader to its end, and throws all that it found wrong. */
export async function readTable(
  format: Format,
  input: InputFile,
  options: TableOptions,
  radio: TxPath,
  around: Surroundings,
): Promise<Table> {
  const table = new Table(input, options, radio, format.inert, around);
  try {
    await format.read(table);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    table.problems.push(...error.problems);
  }
  for (const row of table.doubtful) {
    const { schemaProblems } = await import('../parse/schema-problems');
    const { file = input.file, line = 1 } = row.source ?? {};
    table.problems.push(...schemaProblems('row', row).map(({ message }) => ({ message, source: { file, line } })));
  }
  if (table.problems.length > 0) throw new TableError(table.problems, table.lacks, table.transmitters);
  return table;
}
