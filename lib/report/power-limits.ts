/** What every report says of the transmit-power rules. */
import type { PowerLimitResult } from '../contract/power-limits';
import type { Verdict } from '../contract/verdict';
import { roundDown } from '../exposure/wording';

export const NOT_CHECKED =
  'Not checked: spectral density, and so the lower limit of a narrow channel; band edges and unwanted emissions; duty and dwell time; hopping, DFS and power control; elevation masks; peak against average power; and whether the device is of the class that it names, or may use the frequency.';

/** For a terminal or a log, which shows it on every run. */
export const NOT_CHECKED_IN_BRIEF =
  'Not checked: spectral density, band edges, duty, dwell time and the other terms of those rules.';

export const listPowerLimits = ({ powerLimits = [] }: Verdict): (PowerLimitResult & { radio: string })[] =>
  powerLimits.flatMap(({ radio, limits }) => limits.map((limit) => ({ ...limit, radio })));

/** A margin just under 0 passes, and would look like a fault without a word. */
export function powerMarginText({ marginDb, verdict }: PowerLimitResult): string {
  const text = `${roundDown(marginDb)} dB`;
  return marginDb < 0 && verdict === 'pass' ? `${text}, within rounding` : text;
}

export const findTightestPowerLimit = (verdict: Verdict): PowerLimitResult | undefined =>
  listPowerLimits(verdict).sort((a, b) => a.marginDb - b.marginDb)[0];

/** The limit that leaves the least margin, as a sentence; undefined where none is held. */
export function tightestPowerLimitText(verdict: Verdict): string | undefined {
  const tightest = findTightestPowerLimit(verdict);
  return tightest && `Transmit power under ${tightest.rule}: margin ${powerMarginText(tightest)}.`;
}

/** Each rule that was applied, with its source and how far that was verified. */
export function listPowerRuleSources(verdict: Verdict): string[] {
  const byRule = new Map<string, { citation: string; levels: Set<string> }>();
  for (const { rule, citation, verified } of listPowerLimits(verdict)) {
    const levels = byRule.get(rule)?.levels ?? new Set();
    byRule.set(rule, { citation, levels: levels.add(verified) });
  }
  return [...byRule].map(
    ([rule, { citation, levels }]) => `Power rule ${rule}: ${citation}. Verified: ${[...levels].join(', in part ')}.`,
  );
}

/** The radios that no transmit-power limit was held to, and what the rules of the others ask beyond their power. */
export function listPowerLimitGaps(verdict: Verdict, notChecked = NOT_CHECKED): string[] {
  const { evaluations, powerLimits = [] } = verdict;
  const ids = evaluations[0]?.radios.map(({ id }) => id) ?? [];
  const unnamed = ids.filter((id) => !powerLimits.some(({ radio }) => radio === id));
  const licensed = powerLimits.filter(({ rules }) => rules.includes('licensed')).map(({ radio }) => radio);
  const lines: string[] = [];
  if (unnamed.length > 0) {
    const which = powerLimits.length > 0 ? ` for ${unnamed.join(', ')}` : '';
    lines.push(`No transmit-power rule is named${which}; those are often stricter than exposure.`);
  }
  if (licensed.length > 0) lines.push(`The terms of the licence for ${licensed.join(', ')} are not checked.`);
  if (listPowerLimits(verdict).length > 0) lines.push(notChecked);
  return lines;
}

export const listPowerLimitNotes = (verdict: Verdict): string[] => [
  ...listPowerRuleSources(verdict),
  ...listPowerLimitGaps(verdict),
];
