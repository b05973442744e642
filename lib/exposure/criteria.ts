import type { Frequency } from '../contract/set';
import type { Exemption } from '../contract/verdict';
import type { PowerKind, Route, RouteSum } from '../rules/exemption';
import { eirpToErpMw, erpToEirpMw } from '../rules/units';
import { type Emission, radiated } from './emission';

/** One way to comply. Its ratios add up over the radios of a group. What it cannot judge has an infinite ratio. */
export interface Criterion {
  ratio(emission: Emission, frequency: Frequency): number;
  unwantedRatio(eirpMw: number, frequency: Frequency): number;
  /** The highest EIRP whose ratio stays within `budget` while the available power stays as it is. */
  maxEirpMw(emission: Emission, frequency: Frequency, budget: number): number;
  /** The route behind the ratio, where that is an exemption's fraction. */
  exemption(emission: Emission, frequency: Frequency): Exemption | undefined;
  /** Whether a group's sum must stay below 1, and not just reach it. */
  isStrict: boolean;
}

/** A limit or a threshold; 0 where there is none. */
export type Level = (frequency: Frequency) => number;

export function powerDensityCriterion(densityPerMw: number, limitMwCm2: Level): Criterion {
  const ratioOf = (eirpMw: number, frequency: Frequency): number => {
    const limit = limitMwCm2(frequency);
    return limit > 0 ? (eirpMw * densityPerMw) / limit : Infinity;
  };
  return {
    ratio: ({ eirpMw }, frequency) => ratioOf(eirpMw, frequency),
    unwantedRatio: ratioOf,
    maxEirpMw: (_, frequency, budget) => (budget * limitMwCm2(frequency)) / densityPerMw,
    exemption: () => undefined,
    isStrict: false,
  };
}

interface Power {
  of(emission: Emission): number;
  /** The highest EIRP that keeps this power within a bound. */
  maxEirpMw(emission: Emission, boundMw: number): number;
}

const POWERS: Record<PowerKind, Power> = {
  available: {
    of: ({ availableMw }) => availableMw,
    maxEirpMw: ({ availableMw }, boundMw) => (availableMw <= boundMw ? Infinity : 0),
  },
  erp: { of: ({ eirpMw }) => eirpToErpMw(eirpMw), maxEirpMw: (_, boundMw) => erpToEirpMw(boundMw) },
  eirp: { of: ({ eirpMw }) => eirpMw, maxEirpMw: (_, boundMw) => boundMw },
};

export function exemptionCriterion(sum: RouteSum, thresholdOf: (route: Route) => Level): Criterion {
  const routes = sum.routes.map((route) => ({
    id: route.id,
    powers: route.compares.map((kind) => POWERS[kind]),
    thresholdMw: thresholdOf(route),
  }));
  const fractionOf = (route: (typeof routes)[number], emission: Emission, frequency: Frequency): number => {
    let powerMw = 0;
    for (const power of route.powers) powerMw = Math.max(powerMw, power.of(emission));
    return powerMw / route.thresholdMw(frequency);
  };
  const ratio: Criterion['ratio'] = (emission, frequency) => {
    let best = Infinity;
    for (const route of routes) best = Math.min(best, fractionOf(route, emission, frequency));
    return best;
  };
  const exemption: Criterion['exemption'] = (emission, frequency) => {
    const best = ratio(emission, frequency);
    const route = best < Infinity && routes.find((other) => fractionOf(other, emission, frequency) === best);
    return route ? { route: route.id, ratio: best, thresholdMw: route.thresholdMw(frequency) } : undefined;
  };
  return {
    exemption,
    ratio,
    unwantedRatio: (eirpMw, frequency) =>
      ratio({ ...radiated(eirpMw), ...(sum.unwantedIsAvailable && { availableMw: eirpMw }) }, frequency),
    maxEirpMw: (emission, frequency, budget) =>
      Math.max(
        0,
        ...routes.map(({ powers, thresholdMw }) =>
          Math.min(...powers.map((power) => power.maxEirpMw(emission, budget * thresholdMw(frequency)))),
        ),
      ),
    isStrict: sum.severalStayBelow === true,
  };
}
