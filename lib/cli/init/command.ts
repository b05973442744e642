import { resolve } from 'node:path';
import type { Approval, ResolvedSet } from '../../contract/set';
import { presentApproval } from '../../gate/approval/from-present-figures';
import { explainFiles } from '../../input/explanation';
import { plain } from '../../report/escape';
import { explanationText } from '../../report/explanation';
import { shownPath, workspaceAt } from '../../workspace/files';
import { withApproval } from '../approve/write-approval';
import { print } from '../output';
import { Answers } from './answers';
import { chooseFile } from './choose-file';
import { forShell, type InitFlags } from './flags';
import { createFile, makeFolderFor, refuseExisting } from './new-files';
import { advisePowerRules } from './power-rules';
import { chooseSetPath } from './set-name';
import { buildStarter, loadStarter, type Start } from './starter';
import { formatStarter } from './starter-text';
import { formatBreaches, formatCoverage } from './summary';
import { findUnusedBands } from './unused-bands';
import { checkActionName, findWorkflowPath, writeWorkflow } from './workflow';

const approveProvisionally = (set: ResolvedSet): Approval => ({
  ...presentApproval(set, "Not yet a grant: the set's own figures"),
  provisional: true,
});

const showForShell = ({ setPath, workspace }: Start): string => plain(forShell(shownPath(setPath, workspace)));

async function writeSet(start: Start): Promise<void> {
  const { setPath, flags, workspace } = start;
  const starter = await buildStarter(start);
  makeFolderFor(setPath);
  const loaded = await loadStarter(starter, start);

  const isNarrowed = [flags.bands, flags.channels, flags.frequency].some((flag) => flag !== undefined);
  const unusedBandsMHz = isNarrowed ? findUnusedBands(loaded.set) : [];
  const set = { ...loaded.set, unusedBandsMHz };
  const text = formatStarter({ ...starter, unusedBandsMHz });
  const isApproved = flags.approve !== false;
  createFile(setPath, isApproved ? withApproval(text, approveProvisionally(set)) : text, workspace);

  if (starter.radios.some(({ table }) => table))
    print(`\n${explanationText(explainFiles({ ...loaded, set }), 'brief')}`);
  print(['\n', formatCoverage(set), '\n', formatBreaches(set), advisePowerRules(set)]);
  if (isApproved) {
    print("Today's figures are provisional, so raising one of them needs a reviewer. Once you have a grant:\n");
    print(`  mpe-gate approve ${showForShell(start)} --reference TEXT\n\n`);
  }
}

async function writeFiles(start: Start): Promise<void> {
  const { setPath, flags, workspace } = start;
  checkActionName(flags.action);
  refuseExisting(setPath, workspace);
  if (flags.workflow) refuseExisting(findWorkflowPath(workspace), workspace);

  await writeSet(start);
  if (flags.workflow) writeWorkflow(flags.action, workspace);
  print(`Next: mpe-gate check ${showForShell(start)}\n`);
}

export async function init(named: string | undefined, given: InitFlags): Promise<number> {
  const answers = new Answers(given);
  try {
    const isToldWhatToGuard = (named ?? given.power ?? given.watch) !== undefined;
    const found = isToldWhatToGuard ? undefined : await chooseFile(answers);
    const table = named ?? found?.file;
    const workspace = workspaceAt(process.cwd());
    const board = { table, env: answers.given.env, device: given.device };
    const setPath = given.output === undefined ? chooseSetPath(board, workspace) : resolve(given.output);
    await writeFiles({ table, found, setPath, flags: given, answers, workspace });
    return 0;
  } finally {
    answers.close();
  }
}
