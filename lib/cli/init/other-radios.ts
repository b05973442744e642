import type { Candidate } from '../../contract/candidate';
import { InputError } from '../../parse/input-error';
import { formatLabelled } from '../../report/wrap';
import type { PlannedRadio } from '../../tables/plan';
import { getTablePath } from '../../tables/scan/programs';
import type { Workspace } from '../../workspace/files';
import { print } from '../output';
import { candidateText, joinWith } from '../scan/text';
import { Answers } from './answers';
import { planTable } from './plan-table';

interface Place {
  setPath: string;
  workspace: Workspace;
  flags: { bands?: string };
}

/** None where its file cannot be read without further facts. Those that the user gave are about the first radio. */
async function planAlone(candidate: Candidate, { setPath, workspace, flags }: Place): Promise<PlannedRadio[]> {
  const { table, format, setting } = candidate;
  if (!setting) return [];
  const answers = new Answers({ with: joinWith(table, {}) }, false);
  try {
    const options = { format: table?.format ?? format, bands: flags.bands };
    const { planned } = await planTable(getTablePath(candidate), setPath, workspace, answers, options);
    return planned.filter((radio) => radio.options.setting === setting);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The radios that other files of the program set, beyond those that are planned already. */
export async function planOtherRadios(
  others: Candidate[],
  first: PlannedRadio[],
  place: Place,
): Promise<PlannedRadio[]> {
  const added: PlannedRadio[] = [];
  for (const other of others) {
    const planned = [...first, ...added];
    if (other.setting && planned.some(({ options }) => options.setting === other.setting)) continue;
    const radios = (await planAlone(other, place)).filter(({ id }) => !planned.some((radio) => radio.id === id));
    added.push(...radios);
    const advice = radios.length > 0 ? '' : '. If the product has this radio too, add it to the set';
    print(formatLabelled(radios.length > 0 ? 'Found ' : 'Left out ', candidateText(other) + advice));
  }
  return added;
}
