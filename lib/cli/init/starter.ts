import { dirname, relative, resolve } from 'node:path';
import type { Scope } from '../../contract/scope';
import type { MeasurementSet, Radio } from '../../contract/set';
import { type LoadedSet, loadSet } from '../../input/resolve';
import { InputError, problemText } from '../../parse/input-error';
import { deriveDeviceId } from '../../registry/device-id';
import { plain } from '../../report/escape';
import { TableError } from '../../tables/remedy';
import { findRepository, shownPath, slashed, type Workspace } from '../../workspace/files';
import { filesAround } from '../../workspace/set-files';
import { print } from '../output';
import type { Answers } from './answers';
import type { Found } from './choose-file';
import { type InitFlags, listIn } from './flags';
import { formatStatingCommand } from './offered-command';
import { planOtherRadios } from './other-radios';
import { planTable } from './plan-table';
import { inlineRadio, tableRadios } from './radios';
import { formatStarter } from './starter-text';

/** One run of `init`. */
export interface Start {
  /** The file to read the power from. Undefined where the user states it. */
  table: string | undefined;
  /** Set where `init` chose that file by itself. */
  found: Found | undefined;
  setPath: string;
  flags: InitFlags;
  answers: Answers;
  workspace: Workspace;
}

/** The whole repository, as seen from the set's folder. */
function buildScope(setPath: string): Scope {
  const folder = dirname(setPath);
  const toTop = slashed(relative(folder, findRepository(folder) ?? folder));
  return { files: [toTop ? `${toTop}/**/*` : '**/*'] };
}

/** A file that cannot be read must not be a dead end: the user can always state the power in its place. */
function fallBackOnFigure(error: unknown, { table = '', found, flags, answers }: Start): void {
  const isAboutTheFile = error instanceof InputError && error.problems.some(({ source }) => source);
  if (!isAboutTheFile) throw error;
  // A user who named the file wants it read, so only for one that `init` chose is the figure asked for at once.
  if (flags.power !== undefined || (found && answers.canAsk)) {
    const [reason = ''] = error.problems.map(problemText);
    print(`${plain(reason)}\nSo the set will state the power, and ${plain(table)} is only watched.\n`);
    return;
  }
  const [lack] = error instanceof TableError ? error.lacks : [];
  // A stated power needs its frequency as well, so it is no way round that.
  if (lack && (!found || lack.option === 'bandMHz')) throw error;
  const lines = ['or state the highest power, and the repository is watched for changes:', formatStatingCommand(flags)];
  throw new InputError([...error.problems, ...lines.map((message) => ({ message }))]);
}

async function planRadios(start: Start): Promise<Radio[]> {
  const { table, found, setPath, workspace, answers, flags } = start;
  if (table !== undefined) {
    try {
      const format = flags.format ?? found?.format;
      const { planned, txPath } = await planTable(table, setPath, workspace, answers, { ...flags, format });
      const others = await planOtherRadios(found?.others ?? [], planned, start);
      return await tableRadios([...planned, ...others], txPath, answers);
    } catch (error) {
      fallBackOnFigure(error, start);
    }
  }
  return [await inlineRadio(answers)];
}

export async function buildStarter(start: Start): Promise<MeasurementSet> {
  const { setPath, flags, answers } = start;
  // A rule holds only in its own bands, so every radio can name them all.
  const powerRules = flags.powerRules === undefined ? undefined : (listIn(flags.powerRules) as Radio['powerRules']);
  const [first, ...others] = (await planRadios(start)).map((radio) => ({ ...radio, powerRules }));
  const watch = flags.watch?.split('\n').map((glob) => slashed(relative(dirname(setPath), resolve(glob))));
  return {
    version: 1,
    device: flags.device ?? deriveDeviceId(setPath),
    separationCm: await answers.number('separation'),
    rules: listIn(flags.rules ?? 'fcc') as MeasurementSet['rules'],
    fccExclusion: flags.fccExclusion as MeasurementSet['fccExclusion'],
    scope: buildScope(setPath),
    radios: [{ ...(first as Radio), watch }, ...others],
  };
}

/** A starter set that cannot be checked is of no use, so it is read before it is written. */
export async function loadStarter(set: MeasurementSet, { setPath, workspace }: Start): Promise<LoadedSet> {
  const file = shownPath(setPath, workspace);
  try {
    return await loadSet({ file, bytes: Buffer.from(formatStarter(set)) }, filesAround(setPath, workspace));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A line of a file that was never written is no help.
    throw new InputError(
      error.problems.map(({ message, source }) => ({ message, source: source?.file === file ? undefined : source })),
    );
  }
}
