import type { Problem } from '../contract/verdict';
import { InputError } from './input-error';
import { located, repeatedKeys, syntaxProblem } from './json-places';
import { scanJson } from './json-scan';

export interface JsonDocument {
  value: unknown;
  /** Repeated keys, of which JSON.parse would silently keep the last. */
  repeats: Problem[];
  rowLines: number[][];
}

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

/** Parses JSON that may hold comments and trailing commas. */
export function parseJson(text: string, file: string): JsonDocument {
  const { strict, keys, rowLines } = scanJson(text, file);
  let value: unknown;
  try {
    value = JSON.parse(strict);
  } catch (cause) {
    throw new InputError([syntaxProblem(text, file)], 'syntax', { cause });
  }
  return { value, repeats: countKeys([value]) === keys ? [] : repeatedKeys(text, file), rowLines };
}

/** Throws the problems together, each with its line, in the order of the file. */
export function refuse(problems: Problem[], text: string, file: string): void {
  if (problems.length === 0) return;
  const lineOf = ({ source }: Problem): number => (source?.file === file ? source.line : Number.MAX_SAFE_INTEGER);
  throw new InputError(located(problems, text, file).sort((a, b) => lineOf(a) - lineOf(b)));
}
