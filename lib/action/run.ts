import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Outcome, Unchecked } from '../contract/verdict';
import { InputError, messageOf } from '../parse/input-error';
import { sarifReport } from '../report/sarif';
import { EXIT, overallOf } from '../report/summary';
import { checkFiles, engineFor, unchecked } from '../workspace/check-files';
import type { Workspace } from '../workspace/files';
import { commitOf } from '../workspace/git';
import { isAccepted } from './acceptance';
import { publishSets, writeBelow, writeExhibits } from './artifacts';
import { keepComment } from './comment';
import { type Event, eventOf } from './event';
import { fetchBase, testMergeBase } from './fetch-base';
import { GitHub } from './github';
import { flagOf, type Inputs, inputsOf } from './inputs';
import { inform, reportToRunner, warn } from './runner-output';

interface Step {
  env: NodeJS.ProcessEnv;
  inputs: Inputs;
  event: Event;
  workspace: Workspace;
  github: GitHub;
}

/** Whatever goes wrong ends as the verdict `error`, with its outputs set, and never as a crash. */
const asOutcomes = (error: unknown): Unchecked[] => [
  unchecked('mpe-gate', error instanceof InputError ? error : new InputError(messageOf(error))),
];

function baseOf({ inputs, event, workspace: { cwd }, env }: Step): string | undefined {
  const ref = inputs.base ?? (event.headSha && testMergeBase(cwd, event.headSha)) ?? event.baseSha;
  if (ref === undefined || ref === 'none') {
    inform('there is no base, so each set is judged alone');
    return undefined;
  }
  // On this event GITHUB_SHA is the target branch's tip, which may be newer than the payload's base.
  if (event.name === 'pull_request_target' && [event.baseSha, env.GITHUB_SHA].includes(commitOf(cwd, 'HEAD'))) {
    throw new InputError('the checkout is the base itself, so the change would go unseen; run on pull_request instead');
  }
  return fetchBase(ref, cwd, inputs.token, env);
}

async function gate(step: Step): Promise<Outcome[]> {
  const { inputs, event, workspace, github } = step;
  if (!existsSync(workspace.cwd))
    throw new InputError(`the working-directory ${inputs.workingDirectory} does not exist; run actions/checkout first`);
  const base = baseOf(step);
  const acceptRelaxed =
    base !== undefined &&
    inputs.acceptLabel !== undefined &&
    (await isAccepted(inputs.acceptLabel, event, github).catch((error: unknown) => {
      warn(
        `the pull request's labels cannot be read (${messageOf(error)}), so nothing is accepted; give the job "pull-requests: read"`,
      );
      return false;
    }));
  return checkFiles({
    patterns: inputs.files,
    workspace,
    engine: await engineFor(inputs.endpoint, {}),
    base,
    acceptRelaxed,
    acceptWith:
      inputs.acceptLabel === undefined
        ? 'by a label, once the step names one as accept-label'
        : `by adding the label "${inputs.acceptLabel}"`,
  });
}

async function writeArtifacts({ inputs, event, workspace, env }: Step, outcomes: Outcome[]): Promise<Unchecked[]> {
  const { sarifFile, exhibitDir, publish, endpoint } = inputs;
  if (sarifFile) writeBelow(workspace, sarifFile, sarifReport(outcomes));
  if (publish && !event.isOnDefaultBranch) inform('nothing is published, because this is not the default branch');
  return [
    ...(exhibitDir ? await writeExhibits(outcomes, workspace, exhibitDir, endpoint) : []),
    ...(publish && endpoint && event.isOnDefaultBranch
      ? await publishSets(outcomes, workspace, endpoint, env.GITHUB_SHA)
      : []),
  ];
}

async function outcomesOf(env: NodeJS.ProcessEnv): Promise<Outcome[]> {
  const inputs = inputsOf(env);
  // Annotations name files from the top of the checkout, wherever the step works.
  const top = resolve(env.GITHUB_WORKSPACE ?? '.');
  const workspace = { cwd: resolve(top, inputs.workingDirectory), shownFrom: top };
  const step: Step = { env, inputs, event: eventOf(env), workspace, github: new GitHub(env, inputs.token) };
  const judged = await gate(step).catch(asOutcomes);
  const outcomes = [...judged, ...(await writeArtifacts(step, judged).catch(asOutcomes))];
  if (inputs.comment && step.event.pullRequest) {
    await keepComment(step.github, step.event.pullRequest.number, inputs, outcomes).catch((error: unknown) =>
      warn(
        `the comment cannot be posted (${messageOf(error)}); a fork's token cannot write, and any other needs "pull-requests: write"`,
      ),
    );
  }
  return outcomes;
}

/** Runs the Action's step, and returns its exit status. */
export async function run(env: NodeJS.ProcessEnv): Promise<number> {
  let warnOnly = false;
  let outcomes: Outcome[];
  try {
    warnOnly = flagOf(env, 'warn-only');
    outcomes = await outcomesOf(env);
  } catch (error) {
    outcomes = asOutcomes(error);
  }
  reportToRunner(outcomes, env);
  return warnOnly ? 0 : EXIT[overallOf(outcomes)];
}
