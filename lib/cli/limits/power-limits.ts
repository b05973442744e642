import type { Frequency, RangeMHz } from '../../contract/table';
import { findBounds } from '../../exposure/power-limits/bounds';
import { levelText } from '../../exposure/power-limits/wording';
import { figure, frequencyFigure, frequencyText } from '../../exposure/wording';
import { gridLines } from '../../report/text-grid';
import { wrap } from '../../report/wrap';
import { POWER_RULE_IDS, POWER_RULES } from '../../rules/power/index';
import type { GainCut, ListedRuleId, PowerLimitKind } from '../../rules/power/power-rule';

interface ListedLimit {
  rule: ListedRuleId;
  title: string;
  bandMHz: RangeMHz;
  kind: PowerLimitKind;
  limitDbm: number;
  cut: GainCut | undefined;
  citation: string;
  verified: string;
}

export function listPowerLimitsAt(frequency: Frequency): ListedLimit[] {
  return findBounds(POWER_RULE_IDS, frequency).map(({ rule, limit, limitDbm }) => {
    const { title, citation, verified } = POWER_RULES[rule];
    const { bandMHz, kind, cut } = limit;
    return { rule, title, bandMHz, kind, limitDbm, cut, citation, verified: limit.verified ?? verified };
  });
}

const formatCut = (cut: GainCut | undefined): string =>
  cut ? `1 dB per ${figure(1 / cut.dbPerDb)} dB over ${cut.aboveDbi} dBi` : '';

export function formatPowerLimits(limits: ListedLimit[], frequency: Frequency): string[] {
  if (limits.length === 0) return [`No transmit-power rule is built in at ${frequencyText(frequency)}.`];
  const table = gridLines({
    headers: ['Power rule', 'MHz', 'Limit', 'Cut for gain', 'Verified'],
    figuresFrom: 5,
    rows: limits.map(({ rule, bandMHz, kind, limitDbm, cut, verified }) => [
      rule,
      frequencyFigure(bandMHz),
      levelText(limitDbm, kind),
      formatCut(cut),
      verified,
    ]),
  });
  const sources = new Set(limits.map(({ rule, title, citation }) => `${rule}: ${title}. ${citation}`));
  return [
    `Transmit-power limits at ${frequencyText(frequency)}`,
    '',
    ...table,
    '',
    ...[...sources].flatMap((source) => wrap(source)),
  ];
}
