import { dbToFactor, factorToDb } from './units';

/** The gain that, on every chain, gives the directional gain of KDB 662911 for these antennas. */
export function equivalentGainDbi(gainDbi: number | number[], correlated: boolean): number {
  if (typeof gainDbi === 'number') return gainDbi;
  if (gainDbi.every((gain) => gain === gainDbi[0])) return gainDbi[0] ?? NaN;
  // Correlated chains add amplitudes, uncorrelated ones add powers.
  const exponent = correlated ? 2 : 1;
  const sum = gainDbi.toSorted((a, b) => a - b).reduce((total, gain) => total + dbToFactor(gain / exponent), 0);
  return exponent * factorToDb(sum / gainDbi.length);
}
