import { closeSync, fstatSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';
import { groupedBy } from '../contract/grouped';
import type { Problem, Unchecked } from '../contract/verdict';
import { errorCode, InputError, problemText } from '../parse/input-error';
import { plain } from '../report/escape';
import { describeRepeats, dropCopies } from '../report/repeats';
import { WIDTH, wrap } from '../report/wrap';
import { attempt, whenReady } from '../workspace/files';
import { SET_ENDING } from '../workspace/selection';

function write(descriptor: number, pieces: Iterable<string>): void {
  try {
    for (const piece of pieces) {
      const bytes = Buffer.from(piece);
      for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
    }
  } catch (error) {
    // A reader such as `head` has seen enough. The exit status still carries the verdict.
    if (errorCode(error) !== 'EPIPE') throw error;
  }
}

/** Writes straight to the descriptor: it starts faster than a stream, and never buffers a large report. */
export function print(text: string | Iterable<string>): void {
  const pieces = typeof text === 'string' ? [text] : text;
  // A Windows console needs the stream to show anything but ASCII.
  if (process.platform === 'win32' && process.stdout.isTTY) for (const piece of pieces) process.stdout.write(piece);
  else attempt('write the output', () => write(1, pieces));
}

/** On a terminal the message wraps. In a pipe it is one line, so that grep gives all of it. */
export function complain(message: string): void {
  // A command that is offered stands indented under its reason, and on one line, ready to copy.
  const isCommand = message.startsWith('mpe-gate ');
  try {
    const lines = isCommand ? [`  ${plain(message)}`] : wrap(`mpe-gate: ${plain(message)}`, findColumns(2) ?? Infinity);
    write(2, [`${lines.join('\n')}\n`]);
  } catch {
    // There is nowhere left to say it; the exit status remains.
  }
}

/** Problems that say the same of several lines are told once. */
export function complainOfProblems(problems: Problem[]): void {
  const groups = groupedBy(dropCopies(problems), (problem) => (problem.source ? problem.message : problem));
  for (const [first, ...repeats] of groups) {
    if (first) complain(problemText(first));
    if (repeats.length > 0) complain(`and ${describeRepeats(repeats)}`);
  }
}

/** Says why one of many sets was left out. */
export function reportUnchecked(outcome: Unchecked): Unchecked {
  for (const problem of outcome.problems)
    complain(problem.source ? problemText(problem) : `${outcome.file}: ${problem.message}`);
  return outcome;
}

/** `inputs` are paths that the output must not replace. */
export function save(path: string, pieces: Iterable<string | Uint8Array>, inputs: string[]): void {
  if (path.endsWith(SET_ENDING) || inputs.some((input) => resolve(input) === resolve(path))) {
    throw new InputError(`the output ${path} would replace a set or a table; choose another name`);
  }
  attempt(`write ${path}`, () => {
    const descriptor = openSync(path, 'w');
    for (const piece of pieces) writeFileSync(descriptor, piece);
    closeSync(descriptor);
  });
}

type Descriptor = 1 | 2;

const findStream = (descriptor: Descriptor): NodeJS.WriteStream => (descriptor === 1 ? process.stdout : process.stderr);

/** Asking the descriptor first spares a piped run the start of the stream. */
const isTerminal = (descriptor: Descriptor = 1): boolean =>
  fstatSync(descriptor).isCharacterDevice() && findStream(descriptor).isTTY === true;

/** The columns at which to wrap on a terminal; undefined for a pipe or a file. */
export const findColumns = (descriptor: Descriptor = 1): number | undefined =>
  isTerminal(descriptor) ? Math.min(findStream(descriptor).columns || WIDTH, WIDTH) : undefined;

export function hasColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return TERM !== 'dumb' && isTerminal();
}
