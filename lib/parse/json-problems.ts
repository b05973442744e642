import type { Problem } from '../contract/verdict';
import { InputError } from './input-error';
import { tryJson } from './json';
import { located, repeatedKeys, syntaxProblem } from './json-places';

export function parseJson(
  text: string,
  file: string,
  json = tryJson(text, file),
): { value: unknown; repeats: Problem[] } {
  if (!json) throw new InputError([syntaxProblem(text, file)], 'syntax');
  return { value: json.value, repeats: json.mayRepeat ? repeatedKeys(text, file) : [] };
}

/** Throws the problems together, each with its line, in the order of the file. */
export function refuse(problems: Problem[], text: string, file: string): void {
  if (problems.length === 0) return;
  const lineOf = ({ source }: Problem): number => (source?.file === file ? source.line : Number.MAX_SAFE_INTEGER);
  throw new InputError(located(problems, text, file).sort((a, b) => lineOf(a) - lineOf(b)));
}
