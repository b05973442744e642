import type { ResolvedComparison } from '../contract/api';
import { dayOf } from '../contract/dates';
import { withWayToAccept } from '../contract/review';
import type { ResolvedSet } from '../contract/set';
import type { Outcome, Unchecked, Verdict } from '../contract/verdict';
import { type JudgeOptions, judge } from '../gate/judge';
import type { ClientOptions } from '../http/client';
import { InputError } from '../parse/input-error';
import type { Base } from './base';
import { loadSetFile, shownPath, type Workspace } from './files';
import type { Scope } from './glob-scope';
import { SET_ENDING, scopeOf } from './scope';

/** Where verdicts come from: this process, or the service. */
export interface Engine {
  check(set: ResolvedSet): Promise<Verdict>;
  compare(comparison: ResolvedComparison): Promise<Verdict>;
}

export async function engineFor(endpoint: string | undefined, options: ClientOptions): Promise<Engine> {
  if (endpoint !== undefined) return new (await import('../http/client')).Client(endpoint, options);
  const local: JudgeOptions = { detail: options.detail, today: options.today ?? dayOf(new Date()) };
  return {
    check: async (set) => judge(set, local),
    compare: async (comparison) => (await import('../gate/compare')).compare(comparison, local),
  };
}

export interface CheckRequest {
  /** Files, folders, globs or `-`. None means the working folder. */
  patterns: string[];
  workspace: Workspace;
  engine: Engine;
  /** A git revision. */
  base?: string;
  acceptRelaxed?: boolean;
  /** How a reviewer accepts a change here. Default: with the CLI's flag. */
  acceptWith?: string;
}

export function unchecked(file: string, error: unknown): Unchecked {
  if (!(error instanceof InputError)) throw error;
  return { version: 1, verdict: 'error', file, problems: error.problems };
}

async function withFile({ version, verdict, device, ...rest }: Verdict, file: string, text?: string): Promise<Verdict> {
  const lacksLines = text !== undefined && rest.findings.some(({ path, source }) => path !== undefined && !source);
  const findings = lacksLines
    ? (await import('../parse/json-places')).located(rest.findings, text, file)
    : rest.findings;
  return { version, verdict, device, file, ...rest, findings };
}

async function checkOne(
  path: string,
  exists: boolean,
  base: Base | undefined,
  request: CheckRequest,
): Promise<Outcome> {
  const { workspace, engine, acceptRelaxed, acceptWith = 'with --accept-relaxed' } = request;
  const file = shownPath(path, workspace);
  try {
    const head = exists ? await loadSetFile(path, workspace) : null;
    if (!base) return await withFile(await engine.check(head?.set as ResolvedSet), file, head?.text);
    const verdict = await engine.compare({ ...(await base.comparisonFor(path, head)), acceptRelaxed });
    const findings = verdict.findings.map((finding) => ({
      ...finding,
      message: withWayToAccept(finding.message, acceptWith),
    }));
    return await withFile({ ...verdict, findings }, file, head?.text);
  } catch (error) {
    return unchecked(file, error);
  }
}

function nothingFound({ argument }: Scope): Unchecked {
  const advice = `name a set, a folder of *${SET_ENDING} files or a glob; "mpe-gate init" starts a set`;
  return unchecked(argument, new InputError(`no measurement set matches "${argument}"; ${advice}`));
}

/** Checks every set that the patterns name. What cannot be checked is an outcome too, and never stops the rest. */
export async function checkFiles(request: CheckRequest): Promise<Outcome[]> {
  const { patterns, workspace } = request;
  const scopes = await Promise.all(
    (patterns.length > 0 ? patterns : ['.']).map((pattern) => scopeOf(pattern, workspace.cwd)),
  );
  const paths = [...new Set(scopes.flatMap((scope) => scope.paths))];
  let base: Base | undefined;
  try {
    if (request.base !== undefined) base = new (await import('./base')).Base(request.base, scopes, workspace);
  } catch (error) {
    const files =
      paths.length > 0 ? paths.map((path) => shownPath(path, workspace)) : scopes.map(({ argument }) => argument);
    return files.map((file) => unchecked(file, error));
  }
  const outcomes: Outcome[] = [];
  for (const path of paths) outcomes.push(await checkOne(path, true, base, request));
  for (const path of base?.deleted() ?? []) outcomes.push(await checkOne(path, false, base, request));
  return [...outcomes, ...scopes.filter((scope) => scope.paths.length === 0 && !base?.hadAny(scope)).map(nothingFound)];
}
