import type { Conditions } from '../contract/defaults';
import type { Frequency } from '../contract/set';
import type { Exemption } from '../contract/verdict';
import type { Route } from '../rules/exemption';
import { PORTABLE_BELOW_CM, RULE_SETS, type RuleSetId } from '../rules/index';
import { limitMwCm2, type RuleSet } from '../rules/rule-set';
import { byFrequency } from './by-frequency';
import { type Criterion, exemptionCriterion, type Level, powerDensityCriterion } from './criteria';
import type { Emission } from './emission';

/** Density in mW/cm² of 1 mW EIRP at 1 cm. */
const SPREADING = { 'far-field': 1 / (4 * Math.PI), 'far-field-0.282': 0.282 ** 2 };

/** A ratio for each of the criteria of some ExposureLimits, in their order. Meeting one of them is enough. */
export type Ratios = number[];

/** One rule set at one separation. */
export class ExposureLimits {
  readonly rules: RuleSet;
  readonly portable: boolean;
  readonly limitMwCm2: Level;
  /** What decides: the power density, or under 20 cm each sum of the rule set's exemption routes. */
  readonly criteria: Criterion[];
  private readonly exemptions: Criterion[];
  private readonly densityPerMw: number;

  constructor(
    readonly id: RuleSetId,
    readonly conditions: Conditions,
  ) {
    const { separationCm, population, method, reflectionFactor } = conditions;
    this.rules = RULE_SETS[id];
    this.portable = separationCm < PORTABLE_BELOW_CM;
    this.densityPerMw = (SPREADING[method] * reflectionFactor) / separationCm ** 2;
    const limitAt = (lowMHz: number, highMHz: number): number => limitMwCm2(this.rules, population, lowMHz, highMHz);
    this.limitMwCm2 = byFrequency(limitAt);
    // Nothing is exempt at a frequency that the rule set does not cover.
    const thresholdOf = (route: Route): Level =>
      byFrequency((low, high) => (limitAt(low, high) > 0 ? route.thresholdMw(low, high, conditions) : 0));
    this.exemptions = (this.rules.exemptions?.sums ?? []).map((sum) => exemptionCriterion(sum, thresholdOf));
    this.criteria = this.portable ? this.exemptions : [powerDensityCriterion(this.densityPerMw, this.limitMwCm2)];
  }

  densityMwCm2(eirpMw: number): number {
    return eirpMw * this.densityPerMw;
  }

  /** The distance at which a ratio falls to 1. */
  distanceCm(ratio: number): number {
    return this.portable ? Infinity : this.conditions.separationCm * Math.sqrt(ratio);
  }

  ratios(emission: Emission, frequency: Frequency): Ratios {
    return this.criteria.map((criterion) => criterion.ratio(emission, frequency));
  }

  /** The lowest fraction on any route, whether or not the routes decide at this separation. */
  exemptionRatio(emission: Emission, frequency: Frequency): number {
    let best = Infinity;
    for (const criterion of this.exemptions) best = Math.min(best, criterion.ratio(emission, frequency));
    return best;
  }

  exemption(emission: Emission, frequency: Frequency): Exemption | undefined {
    const best = this.exemptionRatio(emission, frequency);
    return this.exemptions.find((other) => other.ratio(emission, frequency) === best)?.exemption(emission, frequency);
  }
}

const MOST_KEPT = 64;
const kept = new Map<string, ExposureLimits>();

/** Boards of one family share their conditions, and so the limits that were worked out for each frequency. */
export function limitsFor(id: RuleSetId, conditions: Conditions): ExposureLimits {
  const key = id + JSON.stringify(conditions);
  if (kept.size === MOST_KEPT) kept.clear();
  if (!kept.has(key)) kept.set(key, new ExposureLimits(id, conditions));
  return kept.get(key) as ExposureLimits;
}
