import { typedFrequency } from '../contract/band-names';

// How the form's text becomes a value. What is not understood stays text, and the schema then says what is wrong.

export interface Notation {
  parse(text: string): unknown;
  show(value: unknown): string;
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

export const TEXT: Notation = { parse: (text) => text, show: (value) => String(value ?? '') };
export const OPTIONAL_TEXT: Notation = { ...TEXT, parse: (text) => text || undefined };
export const NUMBER: Notation = { ...TEXT, parse: numberOf };
export const REQUIRED_NUMBER: Notation = { ...TEXT, parse: (text) => numberOf(text) ?? '' };
export const GAINS = oneOrMany(/\s*;\s*|,\s+/, '; ');
const FIGURES = oneOrMany(/(?<=\d)\s*[-–]\s*/, '-');
export const FREQUENCY: Notation = { ...FIGURES, parse: (text) => typedFrequency(text) ?? FIGURES.parse(text) };

export const RANGES: Notation = {
  parse(text) {
    const items = text.split(/[;,]/).filter((item) => item.trim());
    const rangeOf = (item: string): unknown => {
      const frequency = typedFrequency(item);
      return typeof frequency === 'number' ? [frequency, frequency] : (frequency ?? item);
    };
    return items.length > 0 ? items.map(rangeOf) : undefined;
  },
  show: (value) => (Array.isArray(value) ? value.map(FREQUENCY.show).join('; ') : ''),
};
