import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import workflowText from '../../examples/workflows/on-the-runner.yml';
import { loadSet } from '../input/resolve';
import { InputError } from '../parse/input-error';
import { idOfFile } from '../registry/device-id';
import { plain } from '../report/escape';
import { attempt, repositoryOf, shownPath, tablesOf, type Workspace, workspaceAt } from '../workspace/files';
import { SET_ENDING } from '../workspace/scope';
import { Answers } from './init-answers';
import { inlineRadio, listIn, type TableFlags, tableRadios } from './init-radios';
import { starterText } from './init-text';
import { print } from './output';

interface InitFlags extends TableFlags {
  device?: string;
  rules?: string;
  output?: string;
  workflow?: boolean;
  action?: string;
}

const PLACEHOLDER = 'OWNER/mpe-gate@v1';

async function starterFor(
  table: string | undefined,
  setPath: string,
  workspace: Workspace,
  flags: InitFlags,
): Promise<string> {
  const answers = new Answers(flags);
  try {
    const radios =
      table === undefined
        ? [await inlineRadio(answers, flags)]
        : await tableRadios(table, setPath, workspace, answers, flags);
    return starterText(
      flags.device ?? idOfFile(setPath),
      await answers.number('separation'),
      listIn(flags.rules ?? 'fcc'),
      radios,
    );
  } finally {
    answers.close();
  }
}

export async function init(table: string | undefined, flags: InitFlags): Promise<number> {
  const { action = PLACEHOLDER, workflow, output } = flags;
  if (!/^[\w./@-]+$/.test(action)) throw new InputError('--action must look like OWNER/REPO@REF');
  const workspace = workspaceAt(process.cwd());
  const setPath = resolve(output ?? `${basename(table ?? 'device').replace(/(?<=.)\.[^.]*$/, '')}${SET_ENDING}`);
  const workflowPath = join(repositoryOf(workspace.cwd) ?? workspace.cwd, '.github', 'workflows', 'mpe-gate.yml');
  const taken = [setPath, ...(workflow ? [workflowPath] : [])].find((path) =>
    lstatSync(path, { throwIfNoEntry: false }),
  );
  if (taken) throw new InputError(`${shownPath(taken, workspace)} exists already, and init overwrites nothing`);

  const text = await starterFor(table, setPath, workspace, flags);
  const file = shownPath(setPath, workspace);
  const create = (path: string, content: string): void => {
    const name = shownPath(path, workspace);
    attempt(`write ${name}`, () => writeFileSync(path, content, { flag: 'wx' }));
    print(`Wrote ${plain(name)}\n`);
  };
  const prepare = (path: string): unknown =>
    attempt(`make the folder of ${path}`, () => mkdirSync(dirname(path), { recursive: true }));
  prepare(setPath);
  // A starter set that cannot be checked is of no use, so it is read before it is written.
  await loadSet({ file, bytes: Buffer.from(text) }, tablesOf(setPath, workspace));
  create(setPath, text);
  if (workflow) {
    prepare(workflowPath);
    create(workflowPath, workflowText.replace(PLACEHOLDER, action));
    if (action === PLACEHOLDER)
      print(`In the workflow, replace OWNER in ${PLACEHOLDER} with the account that holds the Action.\n`);
  }
  print(`Next: mpe-gate check ${plain(file)}\n`);
  return 0;
}
