import type { Frequency } from '../contract/table';

/** A table repeats a few hundred channels over all its rates. */
const MOST_REMEMBERED = 10_000;

/** Remembers a limit or threshold for each frequency. */
export function byFrequency(levelAt: (lowMHz: number, highMHz: number) => number): (frequency: Frequency) => number {
  const byLow = new Map<number, { highMHz: number; level: number }>();
  return (frequency) => {
    const lowMHz = typeof frequency === 'number' ? frequency : frequency[0];
    const highMHz = typeof frequency === 'number' ? frequency : frequency[1];
    const known = byLow.get(lowMHz);
    if (known?.highMHz === highMHz) return known.level;
    // Starting over keeps the row in hand, which asks several times.
    if (byLow.size === MOST_REMEMBERED) byLow.clear();
    const level = levelAt(lowMHz, highMHz);
    byLow.set(lowMHz, { highMHz, level });
    return level;
  };
}
