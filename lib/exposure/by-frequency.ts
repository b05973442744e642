import { highOf, lowOf } from '../contract/defaults';
import type { Frequency } from '../contract/set';

/** A table repeats a few hundred channels over all its rates. */
const MOST_REMEMBERED = 1000;

/** Remembers a limit or threshold for each frequency. */
export function byFrequency(levelAt: (lowMHz: number, highMHz: number) => number): (frequency: Frequency) => number {
  const levels = new Map<Frequency, number>();
  return (frequency) => {
    const known = levels.get(frequency);
    if (known !== undefined) return known;
    // Starting over keeps the row in hand, which asks several times; each range is a key of its own.
    if (levels.size === MOST_REMEMBERED) levels.clear();
    const level = levelAt(lowOf(frequency), highOf(frequency));
    levels.set(frequency, level);
    return level;
  };
}
