import { dirname, relative } from 'node:path';
import type { Radio, TxPath } from '../contract/set';
import type { TableOptions } from '../contract/table';
import { SET } from '../input/validate';
import { validated } from '../input/validated';
import { InputError, quoted } from '../parse/input-error';
import { BAND_IDS, bandsOf } from '../tables/bands';
import { detectFormat } from '../tables/detect';
import type { Format } from '../tables/format';
import { FORMAT_NAMES, loadFormat } from '../tables/formats/index';
import { rowsOf } from '../tables/read';
import { readInput, setPathOf, slashed, type Workspace } from '../workspace/files';
import { type Answers, numberOf, type Question } from './init-answers';

export interface TableFlags extends Partial<Record<Question, string>> {
  format?: string;
  bands?: string;
  unit?: string;
  sheet?: string;
}

export const listIn = (text: string): string[] => text.split(',').map((item) => item.trim());

const QUESTION_FOR = {
  region: 'region',
  powerIs: 'powerIs',
  channels: 'channels',
  hardwareMaxDbm: 'hardwareMax',
} as const;

async function gainOf(answers: Answers, id: string): Promise<number> {
  const text = await answers.text('gain', `, for ${id}`);
  const own = text.includes('=')
    ? listIn(text)
        .find((item) => item.startsWith(`${id}=`))
        ?.slice(id.length + 1)
    : text;
  if (own === undefined)
    throw new InputError(`--gain has no figure for the band ${id}; add "${id}=…", or leave the band out with --bands`);
  return numberOf(own, 'gain');
}

async function chainsOf(answers: Answers, flags: TableFlags, reader?: Format): Promise<TxPath> {
  if (!reader?.needsChains && flags.chains === undefined) return {};
  const chains = await answers.number('chains');
  if (chains === 1 || reader?.powers === 'per-chain') return { chains };
  const answer = await answers.text('powerPerChain');
  if (!/^(?:y|yes|true|n|no|false)$/i.test(answer))
    throw new InputError(`--power-per-chain must be yes or no, not ${quoted(answer)}`);
  return { chains, powerPerChain: /^[yt]/i.test(answer) };
}

export async function inlineRadio(answers: Answers, flags: TableFlags): Promise<Radio> {
  answers.require(['gain', 'separation', 'frequency', 'power']);
  const row = { frequencyMHz: await answers.number('frequency'), powerDbm: await answers.number('power') };
  return {
    id: 'radio',
    gainDbi: await gainOf(answers, 'radio'),
    ...(await chainsOf(answers, flags)),
    measurements: [row],
  };
}

async function optionsOf(
  path: string,
  format: string,
  reader: Format,
  answers: Answers,
  flags: TableFlags,
): Promise<TableOptions> {
  const needed = Object.entries(QUESTION_FOR).flatMap(([option, question]) =>
    option in (reader.needs ?? {}) ? [question] : [],
  );
  answers.require([...needed, ...(reader.needsChains ? (['chains'] as const) : [])]);
  const answer = async <Value>(
    question: (typeof needed)[number],
    read: (text: string) => Value,
  ): Promise<Value | undefined> =>
    needed.includes(question) || flags[question] !== undefined ? read(await answers.text(question)) : undefined;
  const channelOf = (item: string): number | number[] =>
    item.includes('-') ? item.split('-').map((end) => numberOf(end, 'channels')) : numberOf(item, 'channels');
  const table = {
    path,
    format,
    region: await answer('region', (text) => (text.includes(',') ? listIn(text) : text)),
    powerIs: await answer('powerIs', (text) => text.toLowerCase()),
    channels: await answer('channels', (text) => listIn(text).map(channelOf)),
    hardwareMaxDbm: await answer('hardwareMax', (text) => numberOf(text, 'hardwareMax')),
    unit: flags.unit,
    sheet: flags.sheet,
  };
  const probe = {
    version: 1,
    device: path,
    separationCm: 1,
    radios: [{ id: 'radio', table: JSON.parse(JSON.stringify(table)) }],
  };
  return validated(SET, probe).radios[0]?.table as TableOptions;
}

/** One radio for each band of the table. */
export async function tableRadios(
  file: string,
  setPath: string,
  workspace: Workspace,
  answers: Answers,
  flags: TableFlags,
): Promise<Radio[]> {
  const path = setPathOf(file, workspace);
  const input = readInput(path, workspace);
  const named = flags.format ?? (await detectFormat(input));
  const format = FORMAT_NAMES.find((name) => name === named);
  if (!format)
    throw new InputError(`the format of ${file} is not recognised; give --format: one of ${FORMAT_NAMES.join(', ')}`);
  const only = flags.bands === undefined ? undefined : listIn(flags.bands);
  if (only?.some((id) => !BAND_IDS.includes(id))) throw new InputError(`--bands takes any of ${BAND_IDS.join(', ')}`);

  const reader = await loadFormat(format);
  const options = await optionsOf(slashed(relative(dirname(setPath), path)), format, reader, answers, flags);
  const txPath = await chainsOf(answers, flags, reader);
  const bands = await bandsOf(
    (bandMHz) => rowsOf(input, { ...options, bandMHz }, txPath),
    reader.hasBareChannels === true,
    only,
  );
  if (bands.length === 0) throw new InputError(`${file} holds no power${only ? ' in those bands' : ''}`);
  const lackingGain = bands.filter(({ rows }) =>
    rows.some((row) => row.eirpDbm === undefined && row.gainDbi === undefined),
  );
  answers.require(lackingGain.length > 0 ? ['gain', 'separation'] : ['separation']);
  const radios: Radio[] = [];
  for (const band of bands) {
    const gainDbi = lackingGain.includes(band) || flags.gain !== undefined ? await gainOf(answers, band.id) : undefined;
    radios.push({ id: band.id, gainDbi, ...txPath, table: { ...options, bandMHz: band.bandMHz } });
  }
  return radios;
}
