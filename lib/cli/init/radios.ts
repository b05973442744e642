import { spansBands } from '../../contract/bands';
import type { Frequency, Radio, TxPath } from '../../contract/set';
import type { RangeMHz } from '../../contract/table';
import { InputError, quoted } from '../../parse/input-error';
import type { Format } from '../../tables/format';
import type { PlannedRadio } from '../../tables/plan';
import { print } from '../output';
import type { Answers } from './answers';
import { formatFlag, listIn, parseFrequencyAnswer, parseNumberAnswer } from './flags';

/** A gain, which may be given for each radio apart. `names` are the radio's id and its band's. */
async function askGain(fact: 'gain' | 'amplifierGain', answers: Answers, ...names: string[]): Promise<number> {
  const [id] = names;
  const flag = formatFlag(fact);
  const text = await answers.text(fact, `, for ${id}`);
  if (!text.includes('=') && !text.includes(',')) return parseNumberAnswer(text, fact);
  // Commas separate the gains of bands here, so "3,5" could be two gains, and reading it as 3.5 would lose the higher.
  if (!listIn(text).every((item) => item === '' || item.includes('=')))
    throw new InputError(
      `${flag} takes one number with a decimal point, or one for each band as in 2g4=3,5g=5; not ${quoted(text)}`,
    );
  const [own] = names.flatMap((name) =>
    listIn(text).flatMap((item) => (item.startsWith(`${name}=`) ? item.slice(name.length + 1) : [])),
  );
  if (own === undefined)
    throw new InputError(
      `${flag} has no figure for the radio ${id}; add "${id}=…", or leave its band out with --bands`,
    );
  return parseNumberAnswer(own, fact);
}

/** The settings that every radio of the set shares. An answer is kept, since a table may be read several times. */
export async function askTxPath(answers: Answers, format?: Format): Promise<TxPath> {
  const { given } = answers;
  const txPath: TxPath = {};
  // One for each radio is taken once the radios are known.
  if (given.amplifierGain?.includes('=') === false) txPath.amplifierGainDb = await answers.number('amplifierGain');
  if (format?.needsChains || given.chains !== undefined) {
    given.chains = await answers.text('chains');
    txPath.chains = await answers.number('chains');
  }
  if (format?.powers === 'per-chain' || ((txPath.chains ?? 1) === 1 && given.powerPerChain === undefined))
    return txPath;
  given.powerPerChain = await answers.text('powerPerChain');
  if (!/^(?:y|yes|true|n|no|false)$/i.test(given.powerPerChain))
    throw new InputError(`--power-per-chain must be yes or no, not ${quoted(given.powerPerChain)}`);
  return { ...txPath, powerPerChain: /^[yt]/i.test(given.powerPerChain) };
}

/** From the lowest limits of every rule set to the top of Wi-Fi. A range is judged at its worst frequency. */
const ANY_BAND_MHZ: RangeMHz = [300, 7125];

/** A guard must not wait for the frequency, so without one the cautious reading holds. */
function chooseFrequency({ given }: Answers): Frequency {
  if (given.frequency !== undefined) return parseFrequencyAnswer(given.frequency);
  print(`With no --frequency, the radio is judged at the worst from ${ANY_BAND_MHZ.join(' to ')} MHz.\n`);
  return ANY_BAND_MHZ;
}

export async function inlineRadio(answers: Answers): Promise<Radio> {
  answers.given.power ??= answers.given.hardwareMax;
  answers.require(['gain', 'separation', 'power']);
  const row = { frequencyMHz: chooseFrequency(answers), powerDbm: await answers.number('power') };
  return {
    id: 'radio',
    gainDbi: await askGain('gain', answers, 'radio'),
    amplifierGainDb:
      answers.given.amplifierGain === undefined ? undefined : await askGain('amplifierGain', answers, 'radio'),
    ...(await askTxPath(answers)),
    oneBandAtATime: spansBands(row.frequencyMHz) || undefined,
    measurements: [row],
  };
}

export async function tableRadios(planned: PlannedRadio[], txPath: TxPath, answers: Answers): Promise<Radio[]> {
  const lackingGain = planned.filter(({ rows }) =>
    rows.some((row) => row.eirpDbm === undefined && row.gainDbi === undefined),
  );
  const needsAmplifier = planned.some(({ isAheadOfAmplifier }) => isAheadOfAmplifier);
  answers.require([
    ...(lackingGain.length > 0 ? (['gain'] as const) : []),
    'separation',
    ...(needsAmplifier ? (['amplifierGain'] as const) : []),
  ]);
  const hasAmplifier = needsAmplifier || answers.given.amplifierGain !== undefined;
  const radios: Radio[] = [];
  for (const radio of planned) {
    const { id, band, options: table, oneBandAtATime } = radio;
    const needsGain = lackingGain.includes(radio) || answers.given.gain !== undefined;
    const amplifierGainDb = hasAmplifier ? await askGain('amplifierGain', answers, id, band) : undefined;
    radios.push({
      id,
      gainDbi: needsGain ? await askGain('gain', answers, id, band) : undefined,
      ...txPath,
      amplifierGainDb,
      oneBandAtATime,
      table,
    });
  }
  return radios;
}
