import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { run, standIn } from './cli';
import { folderWith, ROOT, read } from './folders';

const BASH = String(execFileSync('bash', ['-c', 'echo $BASH'])).trim();

/** Runs the steps of action.yml as a runner does: each in bash, with its `env` filled in from the inputs. */
export async function runAction(
  workspace,
  given = {},
  { name = 'workflow_dispatch', payload = {}, env = {}, action = ROOT } = {},
) {
  const { inputs, outputs, runs } = parse(read(action, 'action.yml'));
  const temp = folderWith({ 'event.json': payload, output: '', summary: '' });
  const unknown = Object.keys(given).filter((input) => !(input in inputs));
  if (unknown.length > 0) throw new Error(`The Action has no input ${unknown}`);
  const fill = (text) =>
    text.replace(/\$\{\{ (\S+) \}\}/, (_, path) =>
      path === 'github.token' ? 'made-up-token' : (given[path.slice(7)] ?? fill(inputs[path.slice(7)].default)),
    );
  const runner = {
    GITHUB_ACTION_PATH: action,
    GITHUB_WORKSPACE: workspace,
    GITHUB_EVENT_NAME: name,
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_OUTPUT: join(temp, 'output'),
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_REPOSITORY: 'acme/firmware',
    GITHUB_API_URL: 'http://127.0.0.1:9',
    RUNNER_TEMP: temp,
    ...env,
  };
  let [status, log] = [0, ''];
  // A JavaScript action runs on the runner's own Node, and gets its inputs by their own names.
  const main = {
    run: `"${process.execPath}" "$GITHUB_ACTION_PATH/${runs.main}"`,
    env: Object.fromEntries(
      Object.keys(inputs).map((input) => [`INPUT_${input.toUpperCase()}`, `$\{{ inputs.${input} }}`]),
    ),
  };
  for (const step of runs.steps ?? [main]) {
    const own = Object.fromEntries(Object.entries(step.env ?? {}).map(([key, value]) => [key, fill(value)]));
    const result = await run(BASH, ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run], {
      cwd: workspace,
      env: { ...runner, ...own },
    });
    [status, log] = [result.status, log + result.stdout + result.stderr];
    if (status !== 0) break;
  }
  const written = Object.fromEntries(
    [...read(temp, 'output').matchAll(/^(.+)<<(.+)\n([\s\S]*?)\n\2$/gm)].map(([, key, , value]) => [key, value]),
  );
  const values = Object.entries(outputs).map(([key, { value }]) => [
    key,
    written[runs.main ? key : /steps\.gate\.outputs\.(\S+)/.exec(value)[1]],
  ]);
  return {
    status,
    log,
    ...Object.fromEntries(values),
    summary: read(temp, 'summary'),
    commands: log.split('\n').filter((line) => line.trimStart().startsWith('::')),
    has: (file) => existsSync(join(workspace, file)),
  };
}

/** The part of GitHub's REST API that the Action uses, for pull request 7. */
export async function gitHub() {
  const state = { comments: [], labels: [], readOnly: false, refusals: [] };
  const { url, requests } = await standIn(({ method, url: address, headers, body }) => {
    const { pathname, searchParams } = new URL(address, 'http://127.0.0.1');
    const route = `${method} ${pathname.replace(/^\/repos\/acme\/(?:firmware|watch)/, '')}`;
    const pullRequest = {
      number: 7,
      labels: state.labels.map((name) => ({ name })),
      merged_at: '2026-06-01',
      base: { ref: 'main' },
    };
    if (headers.authorization !== 'Bearer made-up-token') return [401, {}];
    if (state.refusals.length > 0) return state.refusals.shift();
    if (route === 'GET /pulls/7') return [200, pullRequest];
    if (/^GET \/commits\/\w+\/pulls$/.test(route)) return [200, [pullRequest]];
    if (route === 'GET /issues/7/events')
      return [200, state.labels.map((name) => ({ event: 'labeled', label: { name }, actor: { login: 'rf-team' } }))];
    if (route === 'GET /issues/7/comments') {
      const [size, page] = [searchParams.get('per_page') ?? 30, searchParams.get('page') ?? 1];
      return [200, state.comments.slice((page - 1) * size, page * size)];
    }
    if (state.readOnly) return [403, { message: 'Resource not accessible by integration' }];
    const text = JSON.parse(body).body;
    if (text.length > 65_536) return [422, {}];
    if (route === 'POST /issues/7/comments')
      return [201, state.comments[state.comments.push({ id: state.comments.length, body: text }) - 1]];
    const id = /^PATCH \/issues\/comments\/(\d+)$/.exec(route)?.[1];
    return id ? [200, Object.assign(state.comments[id], { body: text })] : [404, {}];
  });
  return Object.assign(state, { env: { GITHUB_API_URL: url }, requests });
}
