import { typedFrequency } from '../contract/band-names';

// How the form's text becomes a value. What is not understood stays text, and the schema then says what is wrong.

export interface Notation {
  parse(text: string): unknown;
  show(value: unknown): string;
  /** Set where it needs several lines to be seen whole. */
  isLong?: true;
}

function numberOf(text: string): number | string | undefined {
  const figure = text.trim().replace('−', '-');
  if (!figure) return undefined;
  // "2,412" could be either of two numbers.
  return /^[+-]?(?:\d+(?:\.\d*|,\d{0,2})?|\.\d+)(?:e[+-]?\d+)?$/i.test(figure)
    ? Number(figure.replace(',', '.'))
    : text;
}

const oneOrMany = (separator: RegExp, joiner: string): Notation => ({
  parse(text) {
    const parts = text.trim().split(separator);
    return parts.length > 1 ? parts.map((part) => numberOf(part) ?? '') : numberOf(text);
  },
  show: (value) => [value ?? []].flat().join(joiner),
});

export const TEXT: Notation = { parse: (text) => text || undefined, show: (value) => String(value ?? '') };
export const REQUIRED_TEXT: Notation = { ...TEXT, parse: (text) => text };
export const NOTES: Notation = { ...TEXT, show: (value) => [value ?? []].flat().join(' '), isLong: true };
export const NUMBER: Notation = { ...TEXT, parse: numberOf };
export const REQUIRED_NUMBER: Notation = { ...TEXT, parse: (text) => numberOf(text) ?? '' };
export const GAINS = oneOrMany(/\s*;\s*|,\s+/, '; ');
const FIGURES = oneOrMany(/(?<=\d)\s*[-–]\s*/, '-');
export const FREQUENCY: Notation = { ...FIGURES, parse: (text) => typedFrequency(text) ?? FIGURES.parse(text) };

export const RANGE: Notation = {
  ...FIGURES,
  parse(text) {
    const frequency = typedFrequency(text);
    return typeof frequency === 'number' ? [frequency, frequency] : (frequency ?? (text.trim() || undefined));
  },
};

export const RANGES: Notation = {
  parse(text) {
    const items = text.split(/[;,]/).filter((item) => item.trim());
    return items.length > 0 ? items.map(RANGE.parse) : undefined;
  },
  show: (value) => (Array.isArray(value) ? value.map(FREQUENCY.show).join('; ') : ''),
};
