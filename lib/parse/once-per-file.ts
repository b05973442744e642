import type { InputFile } from './input-file';

/** Keeps what a parser made of a file for as long as the file is held, since hundreds of sets may share it. */
export function oncePerFile<Result, Rest extends unknown[]>(
  parse: (input: InputFile, ...rest: Rest) => Result,
): (input: InputFile, ...rest: Rest) => Result {
  const results = new WeakMap<InputFile, Result>();
  return (input, ...rest) => {
    if (!results.has(input)) results.set(input, parse(input, ...rest));
    return results.get(input) as Result;
  };
}
