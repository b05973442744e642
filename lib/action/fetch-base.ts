import { InputError, quoted } from '../parse/input-error';
import { commitOf, git } from '../workspace/git';

/**
 * A pull request's checkout is GitHub's test merge, which may stand on a newer commit than the event's `base.sha`.
 * Against the older one, what others merged meanwhile would count as this pull request's change, or hide it.
 */
export function testMergeBase(cwd: string, headSha: string): string | undefined {
  // Read from the commit itself, because a shallow clone knows no parents.
  const [, base, head] =
    /^tree \w+\nparent (\w+)\nparent (\w+)\n/.exec(String(git(cwd, ['cat-file', 'commit', 'HEAD']).stdout)) ?? [];
  return head === headSha ? base : undefined;
}

/** The commit that `ref` names, fetched if the checkout lacks it. */
export function fetchBase(ref: string, cwd: string, token: string | undefined, env: NodeJS.ProcessEnv): string {
  const present = commitOf(cwd, ref);
  if (present) return present;
  // A depth on a full clone would make it shallow for the steps that follow.
  const isShallow = String(git(cwd, ['rev-parse', '--is-shallow-repository']).stdout).trim() === 'true';
  const args = [
    'fetch',
    '--no-tags',
    '--no-recurse-submodules',
    ...(isShallow ? ['--depth=1'] : []),
    '--end-of-options',
    'origin',
    ref.replace(/^origin\//, ''),
  ];
  const quiet = { ...env, GIT_TERMINAL_PROMPT: '0' };
  // A name with a colon or a plus would be a refspec, which writes to the checkout's branches.
  let fetched = /^[\w./@-]+$/.test(ref)
    ? git(cwd, args, { env: quiet })
    : { ok: false, complaint: 'it is not a commit, branch or tag' };
  if (!fetched.ok && token && env.GITHUB_SERVER_URL && 'stdout' in fetched) {
    // For a checkout with persist-credentials: false. The environment keeps the token off the command line.
    const signedIn = {
      GIT_CONFIG_COUNT: '1',
      GIT_CONFIG_KEY_0: `http.${env.GITHUB_SERVER_URL}/.extraheader`,
      GIT_CONFIG_VALUE_0: `AUTHORIZATION: basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`,
    };
    fetched = git(cwd, args, { env: { ...quiet, ...signedIn } });
  }
  const commit = fetched.ok && commitOf(cwd, 'FETCH_HEAD');
  if (commit) return commit;
  const advice =
    'run actions/checkout first, with fetch-depth: 0 if needed, and give the job "contents: read"; after a force push, set the input base';
  throw new InputError(`the base ${quoted(ref)} cannot be fetched (${fetched.complaint}); ${advice}`);
}
