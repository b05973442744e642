import { counted } from '../contract/counted';
import { changeKind, riseDb } from '../contract/row-change';
import type { RowChange } from '../contract/verdict';
import { emissionOf } from '../exposure/emission';
import type { Exposure, RadioExposure } from '../exposure/evaluate';
import type { PendingFinding } from '../exposure/finding-list';
import { budgetLeft, GUARD_DB, maxPowerDbm } from '../exposure/headroom';
import type { ExposureLimits } from '../exposure/limits';
import { adviceText, figure, roundUp, rowName, rowText } from '../exposure/wording';
import { dbToFactor, factorToDb } from '../rules/units';
import type { SetPair } from './radio-pairs';
import { NOISE_DB } from './relaxation';

interface Growth {
  db: number;
  baseRatio: number;
  head: RadioExposure;
  limits: ExposureLimits;
}

/** How far a radio's worst ratio grew, under the rule set where it grew most. */
function growthOf(baseId: string, headId: string, base: Exposure[], head: Exposure[]): Growth | undefined {
  const growths = head.flatMap(({ limits, radios }) => {
    const after = radios.find(({ radio }) => radio.id === headId);
    const before = base.find((other) => other.limits.id === limits.id)?.radios.find(({ radio }) => radio.id === baseId);
    const db = after && before ? factorToDb(after.ratio / before.ratio) : NaN;
    return after && before && Number.isFinite(db) ? [{ db, baseRatio: before.ratio, head: after, limits }] : [];
  });
  return growths.sort((a, b) => b.db - a.db)[0];
}

function tooMuch({ db, baseRatio, head, limits }: Growth, maxIncreaseDb: number): PendingFinding {
  // A raise of exactly the bound passes, so the advice must not be rounded down a step.
  const budget = budgetLeft(baseRatio * dbToFactor(maxIncreaseDb + GUARD_DB + NOISE_DB / 2), head.unwanted);
  const ratios = limits.ratios(emissionOf(head.worst, head.radio), head.worst.frequencyMHz);
  const passing = maxPowerDbm(head.worst, ratios, [...head.budgets, budget]);
  const grew = `radio ${head.radio.id}'s worst ratio grew by ${roundUp(db - NOISE_DB)} dB, and the policy allows ${maxIncreaseDb} dB`;
  return {
    code: 'power-increased',
    severity: 'error',
    message: `${grew}; for ${rowText(head.worst)} ${adviceText(head.worst, passing)}`,
    radioIds: [head.radio.id],
    source: head.worst.source,
    breach: { bound: 'maxIncreaseDb', value: db - NOISE_DB },
  };
}

function notice(radioId: string, growth: Growth | undefined, raised: RowChange[]): PendingFinding[] {
  const [first] = raised;
  const grown = growth && growth.db > NOISE_DB ? growth : undefined;
  if (!first && !grown) return [];
  const more = raised.length > 1 ? `, with ${counted(raised.length - 1, 'other row')}` : '';
  const parts = [
    first && `${rowName(first)} rose by ${figure(riseDb(first))} dB${more}`,
    grown && `its worst ratio grew by ${figure(grown.db)} dB`,
  ];
  const message = `radio ${radioId}: ${parts.filter(Boolean).join('; ')}`;
  const source = first?.source ?? grown?.head.worst.source;
  return [{ code: 'power-increased', severity: 'notice', message, radioIds: [radioId], source }];
}

export function increaseFindings(
  pair: SetPair,
  base: Exposure[],
  head: Exposure[],
  rows: RowChange[],
  maxIncreaseDb?: number,
): PendingFinding[] {
  const raised = rows.filter((row) => changeKind(row) === 'raised');
  return pair.radios.flatMap(({ base: before, head: after }) => {
    const growth = growthOf(before.id, after.id, base, head);
    if (growth && maxIncreaseDb !== undefined && growth.db - NOISE_DB > maxIncreaseDb)
      return [tooMuch(growth, maxIncreaseDb)];
    return notice(
      after.id,
      growth,
      raised.filter(({ radio }) => radio === after.id),
    );
  });
}
