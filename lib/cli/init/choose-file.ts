import type { Candidate } from '../../contract/candidate';
import type { TableFormat } from '../../contract/table';
import { InputError } from '../../parse/input-error';
import { plain } from '../../report/escape';
import { formatLabelled } from '../../report/wrap';
import { addOtherCalls, getTablePath, listOtherRadios, listRivals } from '../../tables/scan/programs';
import { workspaceAt } from '../../workspace/files';
import { candidatesBelow } from '../../workspace/scan';
import { print } from '../output';
import {
  candidateText,
  commandFor,
  explainNothingFound,
  findStatedUnit,
  isReadable,
  joinWith,
  listNeededFacts,
} from '../scan/text';
import type { Answers } from './answers';

const MOST_OFFERED = 8;

/** What `init` has found by itself. */
export interface Found {
  file: string;
  format: TableFormat;
  /** The same program's other radios. */
  others: Candidate[];
}

/** Lets the user pick one. Where nobody can be asked, it fails with the command for each. */
async function pick<Item>(
  items: Item[],
  what: string,
  answers: Answers,
  show: { label(item: Item): string; command(item: Item): string },
): Promise<Item> {
  const offered = items.slice(0, MOST_OFFERED);
  const more =
    items.length > offered.length
      ? [`these are the first ${offered.length}; "mpe-gate scan --all --format json" lists the rest`]
      : [];
  if (answers.canAsk) {
    print([`${items.length} ${what}`, ...more].map((line) => `${line}.\n`));
    return offered[await answers.choice(offered.map(show.label))] as Item;
  }
  const lines = [
    `${items.length} ${what}; run the command for the one that your product builds from`,
    ...new Set(offered.map(show.command)),
    ...more,
  ];
  throw new InputError(lines.map((message) => ({ message })));
}

async function chooseEnvironment(chosen: Candidate, answers: Answers): Promise<void> {
  const { given } = answers;
  if (!chosen.environments || given.env !== undefined) return;
  [given.env] = await pick(Object.entries(chosen.environments), 'environments set different powers', answers, {
    label: ([name, dbm]) => `${name}: ${dbm ?? 'unknown'} dBm`,
    command: ([env]) => commandFor(chosen, { ...given, env }),
  });
}

/** Says why no file is read. The power is then asked for, unless nobody can be asked. */
function askForFigure(lines: string[], { given, canAsk }: Answers): undefined {
  if (!canAsk && given.hardwareMax === undefined) throw new InputError(lines.map((message) => ({ message })));
  print(`${lines.map(plain).join('\n')}\n\n`);
  return undefined;
}

/** What `init` starts from when it is given no file. Undefined where the user is to state the power. */
export async function chooseFile(answers: Answers): Promise<Found | undefined> {
  const { given } = answers;
  const all = await candidatesBelow('.', workspaceAt(process.cwd()));
  const wanted = all.filter(({ key, setting }) => (given.key ?? key) === key && (given.setting ?? setting) === setting);
  const [best, ...rivals] = listRivals(wanted).map((one) => addOtherCalls(one, all));
  if (!best) return askForFigure(explainNothingFound(given), answers);
  const show = { label: candidateText, command: (one: Candidate) => commandFor(one, given) };
  const chosen = rivals.length === 0 ? best : await pick([best, ...rivals], 'places may set the power', answers, show);
  if (!isReadable(chosen)) {
    const advice = 'State the power, and the repository is watched for changes:';
    return askForFigure([`${candidateText(chosen)}. ${advice}`, commandFor(chosen, given)], answers);
  }
  await chooseEnvironment(chosen, answers);
  print(formatLabelled('Found ', candidateText(chosen)));
  const others = given.setting === undefined && given.key === undefined ? listOtherRadios(chosen, all) : [];
  given.key ??= chosen.key;
  given.with = joinWith(chosen.table, given);
  given.unit ??= findStatedUnit(chosen);
  if (listNeededFacts(chosen).includes('hardwareMax')) given.hardwareMax = await answers.text('hardwareMax');
  return { file: getTablePath(chosen), format: chosen.table?.format ?? chosen.format, others };
}
