import { counted } from '../../contract/counted';
import { conditionsOf, type FullTxPath, groupsOf, txPathOf } from '../../contract/defaults';
import type { ResolvedRadio, ResolvedSet } from '../../contract/set';
import type { Verdict } from '../../contract/verdict';
import { figure, frequencyText } from '../../exposure/wording';
import { BOUND_KEYS } from '../../gate/policy';
import { waiverName } from '../../gate/waivers';
import { RULE_SETS } from '../../rules/index';
import { type Grid, NONE } from '../summary';

const MOST_VALUES = 4;

const POPULATIONS = {
  general: 'General population (uncontrolled exposure)',
  occupational: 'Occupational (controlled exposure)',
};
const METHODS = {
  'far-field': 'Far field, with 1/4π',
  'far-field-0.282': 'Far field, with the rounded constant 0.282',
};
const BOUNDS = {
  minMarginDb: 'a margin of at least % dB',
  minMarginCm: 'a margin of at least % cm',
  maxIncreaseDb: 'no raise over % dB in one change',
};

const notesText = (notes: string | string[] | undefined): string => [notes ?? []].flat().join(' ');

export function setAssumptions(set: ResolvedSet, verdict: Verdict): Grid {
  const { separationCm, population, method, reflectionFactor } = conditionsOf(set);
  const bounds = BOUND_KEYS.flatMap((bound) =>
    set.policy?.[bound] === undefined ? [] : BOUNDS[bound].replace('%', `${set.policy[bound]}`),
  );
  const emitting = set.radios.filter(({ unwantedEmissions }) => unwantedEmissions?.length).map(({ id }) => id);
  const rows = [
    ...verdict.evaluations.map(({ ruleSet, citation }) => [`Rules: ${RULE_SETS[ruleSet].name}`, citation]),
    ['Population', POPULATIONS[population]],
    [
      'Separation',
      `${separationCm} cm between any antenna and a person${set.radios.some((radio) => radio.separationCm) ? ', unless a radio states its own' : ''}`,
    ],
    ['Part of the body', set.bodyPart?.replaceAll('-', ' ') ?? ''],
    ['Antenna spacing', set.antennaSpacingCm ? `At least ${set.antennaSpacingCm} cm between any two` : ''],
    ['FCC procedure', set.fccExclusion === 'kdb-447498-v06' ? "KDB 447498 D01 v06, by the applicant's choice" : ''],
    ['Method', METHODS[method]],
    ['Reflection factor', reflectionFactor === 1 ? '1 (free space)' : `${reflectionFactor}`],
    [
      'Transmitting together',
      groupsOf(set)
        .map((ids) => ids.join(' + '))
        .join('; ') || 'None: each radio is judged alone',
    ],
    [
      'Unwanted emissions',
      emitting.length > 0 ? `Included for ${emitting.join(', ')}, and for no other radio` : 'Not included',
    ],
    ['Declared unused', (set.unusedBandsMHz ?? []).map(frequencyText).join('; ')],
    [
      'Approval',
      set.approved
        ? `${set.approved.reference}; at ${set.approved.separationCm} cm or more, with the figures below`
        : '',
    ],
    ['Policy', bounds.length > 0 ? `The legal limit, with ${bounds.join(' and ')}` : 'The legal limit alone'],
    ['Waivers', set.waivers?.length ? `${set.waivers.length}, listed below` : 'None'],
    ['Notes', notesText(set.notes)],
  ];
  return { headers: ['Item', 'Assumption'], figuresFrom: 2, rows: rows.filter(([, value]) => value) };
}

function chainsText({ chains, powerPerChain, correlated }: FullTxPath): string {
  if (chains === 1) return '1';
  return `${chains}, ${correlated ? 'correlated' : 'uncorrelated'}; the power is ${powerPerChain ? 'that of each chain' : 'their total'}`;
}

const SETTINGS: [label: string, conductedOnly: boolean, show: (txPath: FullTxPath) => string][] = [
  [
    'Antenna gain',
    true,
    ({ gainDbi = [] }) =>
      `${[gainDbi]
        .flat()
        .map((gain) => figure(gain))
        .join(', ')} dBi`,
  ],
  ['Transmit chains', true, chainsText],
  ['Tune-up tolerance', false, (txPath) => `${txPath.toleranceDb} dB`],
  ['Amplifier gain', true, (txPath) => `${txPath.amplifierGainDb} dB`],
  ['Cable loss', true, (txPath) => `${txPath.cableLossDb} dB`],
  ['Duty cycle', false, (txPath) => `${txPath.dutyPercent} %`],
];

function originText({ resolvedFrom, measurements }: ResolvedRadio): string {
  const rows = counted(measurements.length, 'row');
  if (!resolvedFrom) return `${rows}, written in the set`;
  const { path, ...options } = resolvedFrom;
  return `${rows} from ${path} (${Object.entries(options)
    .map(([key, value]) => `${key} ${JSON.stringify(value)}`)
    .join(', ')})`;
}

function unreadText({ tableNotes }: ResolvedRadio): string {
  const { unread, uncovered = [] } = tableNotes ?? {};
  if (!unread)
    return uncovered.length > 0 ? "The table also has entries at frequencies that none of this set's radios uses" : '';
  const names = unread
    .toSorted((a, b) => Number(!a.powers) - Number(!b.powers))
    .slice(0, MOST_VALUES)
    .map(({ name }) => name);
  const more = unread.length > MOST_VALUES ? '; and others' : '';
  return unread.length > 0 ? `${counted(unread.length, 'part')} of the table: ${names.join('; ')}${more}` : '';
}

export function radioAssumptions(radio: ResolvedRadio): Grid {
  const settings = SETTINGS.map(([label, conductedOnly, show]) => {
    const rows = radio.measurements.filter(({ eirpDbm }) => !conductedOnly || eirpDbm === undefined);
    const values = [...new Set(rows.map((row) => show(txPathOf(row, radio))))];
    if (values.length <= 1) return [label, values[0] ?? `${NONE} (the rows give EIRP)`];
    return [
      label,
      `By row: ${values.slice(0, MOST_VALUES).join('; ')}${values.length > MOST_VALUES ? '; and others' : ''}`,
    ];
  });
  const rows = [
    ['Rows', originText(radio)],
    ['Separation', radio.separationCm ? `${radio.separationCm} cm` : ''],
    ...settings,
    ...(radio.evaluated ?? []).map(({ rules, bandMHz, sarWkg, atPowerDbm, reference }) => [
      'Measured SAR',
      `${sarWkg} W/kg at ${atPowerDbm} dBm in ${frequencyText(bandMHz)}, for ${rules.join(', ')} (${reference})`,
    ]),
    ...(radio.thresholds ?? []).map(({ rules, bandMHz, thresholdMw, citation }) => [
      'Cited threshold',
      `${thresholdMw} mW in ${frequencyText(bandMHz)}, for ${rules.join(', ')} (${citation})`,
    ]),
    ['Bands', radio.oneBandAtATime ? 'Declared never to transmit in two bands at once' : ''],
    [
      'Unwanted emissions',
      (radio.unwantedEmissions ?? [])
        .map((item) => `${frequencyText(item.frequencyMHz)} at ${item.eirpDbm} dBm EIRP`)
        .join('; '),
    ],
    ['Not read', unreadText(radio)],
    [
      'Watched, not read',
      (radio.watched ?? []).map(({ path, sha256 }) => `${path} (SHA-256 ${sha256.slice(0, 12)}…)`).join('; '),
    ],
    ['Notes', notesText(radio.notes)],
  ];
  return { headers: ['Item', 'Assumption'], figuresFrom: 2, rows: rows.filter(([, value]) => value) };
}

export const waiverGrid = ({ waivers = [] }: ResolvedSet, today: string): Grid => ({
  headers: ['Waiver', 'Reason', 'Last day'],
  figuresFrom: 2,
  rows: waivers.map((waiver) => [
    waiverName(waiver),
    waiver.reason,
    `${waiver.expires}${waiver.expires < today ? ' (expired)' : ''}`,
  ]),
});
