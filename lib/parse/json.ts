import { scanJson } from './json-scan';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function countKeys(value: object): number {
  let count = 0;
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === 'object' && item !== null) count += countKeys(item);
    return count;
  }
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    count += typeof item === 'object' && item !== null ? 1 + countKeys(item) : 1;
  }
  return count;
}

export interface Json {
  value: unknown;
  /** Whether a key is repeated, of which JSON.parse silently keeps the last. */
  hasRepeats: boolean;
  rowLines: number[][];
}

/** Parses JSON that may hold comments and trailing commas. Undefined if it is malformed; `parseJson` says where. */
export function tryJson(text: string, file: string): Json | undefined {
  const { strict, keys, rowLines } = scanJson(text, file);
  try {
    const value: unknown = JSON.parse(strict);
    return { value, hasRepeats: countKeys([value]) !== keys, rowLines };
  } catch {
    return undefined;
  }
}
