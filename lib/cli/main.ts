import { CommanderError } from 'commander';
import { errorMessage, InputError } from '../parse/input-error';
import { EXIT } from '../report/summary';
import { complain, complainOfProblems } from './output';
import { buildProgram } from './program';

/** Says what went wrong, and gives the exit status. */
function reportError(error: unknown): number {
  // Commander has printed its own message, or the help or version that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.error;
  if (error instanceof InputError) complainOfProblems(error.problems);
  else complain(errorMessage(error));
  return EXIT.error;
}

export async function main(argv: string[]): Promise<void> {
  try {
    await buildProgram().parseAsync(argv);
  } catch (error) {
    process.exitCode = reportError(error);
  }
}
