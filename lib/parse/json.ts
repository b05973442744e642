import { scanJson } from './json-scan';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export interface Json {
  value: unknown;
  /** Whether a key may be repeated; `parseJson` tells for sure. */
  mayRepeat: boolean;
  rowLines: number[][];
}

/** Parses JSON that may hold comments and trailing commas. Undefined if it is malformed; `parseJson` says where. */
export function tryJson(text: string, file: string): Json | undefined {
  const { strict, mayRepeat, rowLines } = scanJson(text, file);
  try {
    const value: unknown = JSON.parse(strict);
    return { value, mayRepeat, rowLines };
  } catch {
    return undefined;
  }
}
