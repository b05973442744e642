import type { Source } from '../../../contract/table-notes';

/** A figure that seems to reach an expression. */
export interface Trail {
  /** Where the figure is written, how it is spelt, and what it is there. */
  source: Source;
  text: string;
  figure: number;
  /** What the expression makes of it. */
  value: number;
  /** The names that it passes through, from the expression back to the figure. */
  names: string[];
  /** Set for the name of a step, such as POWER_17DBM. Its figure is in dBm, whatever the code does with it. */
  isStep?: true;
  /** Set once something is added to it or a function has turned it into something else, as a driver does with dBm. */
  isConverted?: true;
  /** Set where it only bounds a value that comes from elsewhere. */
  isCeiling?: true;
}

/** No chip's figure lies outside, so a number that does is in another unit, or belongs to something of the same name. */
export const isPlausible = (dbm: number | undefined): dbm is number => dbm !== undefined && dbm >= -40 && dbm <= 33;

export const namesPower = (text: string): boolean => /pow|pwr|dbm|txp|pa_?(?:level|table)/i.test(text);

export const isConstant = (name = ''): boolean => /^[A-Z][A-Z\d_]+$/.test(name);

/** A variable that starts at 0 is mostly waiting for its value. */
export const isUnset = ({ figure, isStep, names }: Trail): boolean =>
  figure === 0 && !isStep && names.length > 0 && !isConstant(names.at(-1));

/** Whether a file is where a product keeps its settings. */
export const isConfiguration = (path = ''): boolean => /(?:config|conf|cfg|settings|defaults)[^/]*$/i.test(path);

/** The one with the highest power. Of equals it is where people would change it: a named figure, in a configuration. */
export function findHighest<Item extends Partial<Trail> & { dbm?: number }>(items: Item[]): Item | undefined {
  const rate = ({ names = [], source }: Item): number =>
    [isConstant(names.at(-1)), namesPower(names.at(-1) ?? ''), isConfiguration(source?.file)].filter(Boolean).length;
  return items.toSorted(
    (a, b) => (b.dbm ?? -100) - (a.dbm ?? -100) || rate(b) - rate(a) || (b.figure ?? 0) - (a.figure ?? 0),
  )[0];
}
