import { conditionsOf, separationOf } from '../../contract/defaults';
import type { ResolvedSet } from '../../contract/set';
import type { Verdict } from '../../contract/verdict';
import { PORTABLE_BELOW_CM, RULE_SETS } from '../../rules/index';
import { CITED, EVALUATED } from '../../rules/stated-routes';
import type { Grid } from '../summary';

const RADIATED = [
  [
    'Average EIRP',
    'EIRP = P + T + A − L + G + C + 10·log₁₀(D/100)',
    'In dBm. P power (dBm), T tolerance, A amplifier gain, L cable loss (dB), G antenna gain (dBi), D duty (%). A row that gives EIRP takes only T and D.',
  ],
  [
    'Chains',
    'C = 10·log₁₀N if P is per chain, plus 10·log₁₀N if they are correlated',
    'In dB, for N chains. With unequal gains Gᵢ, G is 20·log₁₀(Σ10^(Gᵢ/20)/N) if correlated, else 10·log₁₀(Σ10^(Gᵢ/10)/N) (KDB 662911).',
  ],
];

export function formulaGrid(set: ResolvedSet, { evaluations }: Verdict): Grid {
  const isRounded = conditionsOf(set).method === 'far-field-0.282';
  const farField = [
    [
      'Power density',
      isRounded ? 'S = 0.282²·k·EIRP / d²' : 'S = k·EIRP / (4π·d²)',
      'S in mW/cm², EIRP in mW, d in cm, k the reflection factor (OET Bulletin 65).',
    ],
    [
      'MPE distance',
      isRounded ? 'd = 0.282·√(k·EIRP / limit)' : 'd = √(k·EIRP / (4π·limit))',
      'In cm, with the limit in mW/cm² (1 mW/cm² = 10 W/m²). Distances are rounded up, margins down.',
    ],
    ['Field strength', 'E = √(30·k·EIRP) / d', 'In V/m, with EIRP in W and d in m.'],
    [
      'Radios together',
      'Σ Sᵢ/limitᵢ ≤ 1, and d = √(Σ dᵢ²)',
      'Each radio at its worst row, against the limit at that frequency.',
    ],
  ];
  const fractions = [
    [
      'Radios together',
      'Σ fractionᵢ ≤ 1',
      'Each radio at its worst fraction of a threshold, of the SAR limit or, from 20 cm on, of the power-density limit. The 1 mW route never enters that sum.',
    ],
  ];
  const isAnyFar = set.radios.some((radio) => separationOf(set, radio) >= PORTABLE_BELOW_CM);
  const used = evaluations.flatMap(({ radios, groups }) => [
    ...radios.map(({ exemption }) => exemption),
    ...groups.flatMap(({ exemptions = [] }) => exemptions),
  ]);
  const routes = [
    ...evaluations.flatMap(({ ruleSet }) => RULE_SETS[ruleSet].exemptions?.sums ?? []).flatMap((sum) => sum.routes),
    CITED,
    EVALUATED,
  ].filter(({ id }) => used.some((exemption) => exemption?.route === id));
  return {
    headers: ['Quantity', 'Formula', 'Units and terms'],
    figuresFrom: 3,
    rows: [
      ...RADIATED,
      ...(evaluations[0]?.basis === 'mpe' ? farField : [...(isAnyFar ? farField.slice(0, -1) : []), ...fractions]),
      ...[...new Set(routes)].map(({ id, formula, terms }) => [`Route ${id}`, formula, terms]),
    ],
  };
}
