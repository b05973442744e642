import type { Margins, Measurement } from '../contract/set';
import { dbToFactor, factorToDb } from '../rules/units';
import { type Contribution, combined, type GroupSum, ratioAt, totalOf } from './contribution';
import { emissionOf, ownPowerDbm, scaled } from './emission';
import type { ExposureLimits, Ratios } from './limits';

/** Keeps a figure that is meant to pass from failing on the last bit when it is typed back in. */
export const GUARD_DB = 1e-9;
const HIGHEST_POWER_DBM = 100;
const HIGHEST_GAIN_DBI = 70;

/** The highest ratio that meets the limit and every margin. */
export function allowedRatio(limits: ExposureLimits, policies: Margins[]): number {
  const { separationCm } = limits.conditions;
  const bounds = policies.flatMap(({ minMarginDb = 0, minMarginCm = 0 }) => [
    dbToFactor(-minMarginDb),
    limits.portable ? 1 : Math.max(0, 1 - minMarginCm / separationCm) ** 2,
  ]);
  return Math.min(1, ...bounds);
}

export const budgetLeft = (allowed: number, used: Ratios): Ratios => used.map((ratio) => Math.max(0, allowed - ratio));

const fitsAny = (ratios: Ratios, budget: Ratios): boolean =>
  budget.some((left, index) => ratioAt(ratios, index) <= left);

/** What is left for a radio's rows, alone and in each of its groups. A row must fit into every budget. */
export function budgetsOf(own: Contribution, groups: GroupSum[], policies: Margins[]): Ratios[] {
  const inGroups = groups
    .filter((group) => group.members.includes(own))
    .map(({ members, limits }) => {
      const allowed = allowedRatio(limits, policies);
      const used = combined(
        members.map((other) => (other === own ? own.unwanted : other.total)),
        limits,
      ).map((ratio, index) =>
        limits.criteria[index]?.isForEach && ratio <= allowed ? ratioAt(own.unwanted, index) : ratio,
      );
      return usable(budgetLeft(allowed, used), own.peak);
    });
  return tightest([budgetLeft(allowedRatio(own.limits, policies), own.unwanted), ...inGroups]);
}

/** In a group all rows of a radio must meet the same criterion, so one that another row misses is no help. */
function usable(budget: Ratios, peak: Ratios): Ratios {
  const fits = fitsAny(peak, budget);
  return budget.map((left, index) => {
    const ratio = ratioAt(peak, index);
    return (fits ? ratio <= left : Number.isFinite(ratio)) ? left : 0;
  });
}

/** Drops each budget that another implies, so that a thousand groups cost a row no more than one. */
function tightest(budgets: Ratios[]): Ratios[] {
  const firstDifference = (a: Ratios, b: Ratios): number =>
    a.map((left, index) => left - ratioAt(b, index)).find(Boolean) ?? 0;
  const kept: Ratios[] = [];
  for (const budget of budgets.toSorted(firstDifference)) {
    if (kept.every((other) => budget.some((left, index) => left < ratioAt(other, index)))) kept.push(budget);
  }
  return kept;
}

function raisedBy(valueDb: number, factor: number, highestDb: number): number | null {
  return factor > 0 ? Math.min(highestDb, valueDb + factorToDb(factor) - GUARD_DB) : null;
}

export function maxPowerDbm(
  row: Measurement,
  { radio, limits }: Contribution,
  budgets: Ratios[],
  criteria = limits.criteria,
): number | null {
  const emission = emissionOf(row, radio);
  const factors = budgets.map((budget) =>
    Math.max(...budget.map((left, index) => criteria[index]?.maxFactor(emission, row.frequencyMHz, left) ?? 0)),
  );
  return raisedBy(ownPowerDbm(row), Math.min(...factors), HIGHEST_POWER_DBM);
}

export function maxGainDbi(own: Contribution, budgets: Ratios[], band?: Measurement[]): number | null {
  const { limits } = own;
  if (own.gainBounds.length === 0 || !budgets.every((budget) => fitsAny(own.radiated, budget))) return null;
  // An exemption is not proportional to the gain, so there every row has to be asked.
  const rows = band ?? (limits.isCloseRange ? own.strongest : own.gainBounds);
  let highest = HIGHEST_GAIN_DBI;
  for (const row of rows) {
    const emission = emissionOf(row, own.radio);
    if (emission.gainDbi === undefined) continue;
    const eirpsMw = budgets.map((budget) =>
      Math.max(
        ...budget.map((left, index) => limits.criteria[index]?.maxEirpMw(emission, row.frequencyMHz, left) ?? 0),
      ),
    );
    const gainDbi = raisedBy(emission.gainDbi, Math.min(...eirpsMw) / emission.eirpMw, highest);
    if (gainDbi === null) return null;
    highest = gainDbi;
  }
  return highest;
}

/** Unwanted emissions are given as fixed figures, so the cut comes out of the rows alone. */
export function backOffDb(group: GroupSum, allowed: number): number | null {
  const { members, total, unwanted, ratio } = group;
  if (ratio <= allowed) return 0;
  if (members.some(({ limits }) => limits.criteria.some(({ isLinear, isForEach }) => !isLinear || isForEach)))
    return searchedCutDb(group, allowed);
  const cuts = total.flatMap((sum, index) => {
    const fixed = ratioAt(unwanted, index);
    return Number.isFinite(sum) && allowed > fixed ? [factorToDb((sum - fixed) / (allowed - fixed)) + GUARD_DB] : [];
  });
  return cuts.length > 0 ? Math.min(...cuts) : null;
}

const DEEPEST_CUT_DB = 300;

/** By bisection, for a sum whose terms are not all proportional to the power. */
function searchedCutDb({ members, limits }: GroupSum, allowed: number): number | null {
  const fits = (cutDb: number): boolean => {
    const factor = dbToFactor(-cutDb);
    const totals = members.map(({ radio, strongest, unwanted, limits: own }) =>
      own.criteria.map((criterion, index) => {
        const ratioOf = (row: Measurement): number =>
          criterion.ratio(scaled(emissionOf(row, radio), factor), row.frequencyMHz);
        return ratioAt(unwanted, index) + strongest.reduce((most, row) => Math.max(most, ratioOf(row)), 0);
      }),
    );
    return Math.min(...totalOf(totals, limits)) <= allowed;
  };
  let [low, high] = [0, DEEPEST_CUT_DB];
  if (!fits(high)) return null;
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (fits(middle)) high = middle;
    else low = middle;
  }
  return high + GUARD_DB;
}
