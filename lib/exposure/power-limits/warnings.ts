/** For a radio that names no rule: the rows that no unlicensed rule of a market would allow. */
import type { Frequency, Measurement, ResolvedRadio } from '../../contract/set';
import { RULE_SETS, type RuleSetId } from '../../rules/index';
import { POWER_RULE_IDS, POWER_RULES } from '../../rules/power/index';
import { dbToFactor } from '../../rules/units';
import { rememberByFrequency } from '../by-frequency';
import type { PendingFinding } from '../finding-list';
import { computeBurst, ownPowerDbm } from '../transmit-path';
import { adviceText } from '../wording';
import { type Bound, coverHalf, dropNoise, findBounds, findTightest, isOverLimit, type Standing } from './bounds';
import { type JudgedRadio, placeRow } from './errors';
import { countOtherRows, describeExcess } from './wording';

/** For each rule that a radio at a frequency may be under, its bounds there. */
type FindChoices = (frequency: Frequency) => Bound[][];

/** Boards of one family use the same channels, so each market's choices are shared by all sets. */
const CHOICES = new Map<RuleSetId, FindChoices>();

function prepareChoices(market: RuleSetId): FindChoices {
  const rules = POWER_RULE_IDS.filter((id) => POWER_RULES[id].market === market && !POWER_RULES[id].needsLicence);
  return rememberByFrequency((low, high) =>
    rules.map((rule) => findBounds([rule], [low, high])).filter((bounds) => coverHalf(bounds, [low, high])),
  );
}

/** Where a row stands under the rule that allows it most. Undefined if some rule allows it, or none has its band. */
function findLeastExcess(row: Measurement, radio: ResolvedRadio, choices: Bound[][]): Standing | undefined {
  const burst = computeBurst(row, radio);
  let best: Standing | undefined;
  for (const bounds of choices) {
    // An EIRP alone does not show that a conducted limit is broken, and a warning must not rest on a guess.
    const known = burst.isGainUnknown ? bounds.filter(({ limit }) => limit.kind !== 'conducted') : bounds;
    const standing = findTightest(known, burst);
    if (!standing || !isOverLimit(standing.marginDb)) return undefined;
    if (!best || standing.marginDb > best.marginDb) best = standing;
  }
  return best;
}

/** At most one warning, on the row that is furthest over. `strongest` are the rows that can be that one. */
export function findRuleWarnings(market: RuleSetId, judged: JudgedRadio, strongest: Measurement[]): PendingFinding[] {
  const { radio, path } = judged;
  const findChoices = CHOICES.get(market) ?? prepareChoices(market);
  CHOICES.set(market, findChoices);
  const findExcess = (row: Measurement): Standing | undefined =>
    findLeastExcess(row, radio, findChoices(row.frequencyMHz));

  let worst: { row: Measurement; standing: Standing } | undefined;
  for (const row of strongest) {
    const standing = findExcess(row);
    if (standing && standing.marginDb < (worst?.standing.marginDb ?? 0)) worst = { row, standing };
  }
  if (!worst) return [];

  const { row, standing } = worst;
  const others = countOtherRows(radio.measurements.filter(findExcess).length - 1);
  const cause = `${describeExcess(row, standing)}, and no unlicensed ${RULE_SETS[market].name} rule that is built in allows more${others}`;
  const advice = adviceText(row, dropNoise(ownPowerDbm(row) + standing.marginDb), 'it allows');
  return [
    {
      code: 'power-limit-exceeded',
      severity: 'warning',
      message: `${cause}; ${advice}. State the "powerRules" of ${radio.id}, or "licensed"`,
      ruleSet: market,
      radioIds: [radio.id],
      ...placeRow(row, path),
      weight: dbToFactor(-standing.marginDb),
    },
  ];
}
