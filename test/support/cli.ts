import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from './folders';

export const CLI = join(ROOT, 'dist/cli/mpe-gate.cjs');

/** Without the settings of the machine's own git, runner and terminal. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:GITHUB_|INPUT_|GIT_|NO_COLOR|FORCE_COLOR|AWS_PROFILE)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
};

export async function run(command, args, { cwd = ROOT, env = {}, input = '' } = {}) {
  const child = spawn(command, args, { cwd, env: { ...ENV, ...env } });
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => stream.setEncoding('utf8').toArray());
  const [status] = await once(child, 'close');
  return { status, stdout: (await stdout).join(''), stderr: (await stderr).join('') };
}

export const cli = (args, options = {}) => run(process.execPath, [CLI, ...args], options);

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** `mpe-gate check --format json`. `verdict` is the first set's. */
export async function checked(cwd, ...args) {
  const result = await cli(['check', '--format', 'json', ...args], { cwd });
  const verdicts = jsonLines(result.stdout);
  return { ...result, verdicts, verdict: verdicts[0] };
}

const stops = [];
afterAll(() => Promise.all(stops.map((stop) => stop())));

export async function serve(args = [], { command = [process.execPath, CLI], env = {}, cwd = ROOT } = {}) {
  const child = spawn(command[0], [...command.slice(1), 'serve', '--port', '0', ...args], {
    cwd,
    env: { ...ENV, ...env },
  });
  const closed = once(child, 'close');
  const stop = async (signal = 'SIGKILL') => {
    child.kill(signal);
    return (await closed)[0];
  };
  stops.push(stop);
  const [first] = await Promise.race([once(child.stdout, 'data'), closed]);
  const url = /http:\S+/.exec(String(first))?.[0];
  if (!url) throw new Error(`serve did not start: ${child.stderr.read()}`);
  return { url, stop, printed: String(first) };
}

/** A server on loopback. `answer` gets each request with its body, and returns [status, body, headers] or nothing. */
export async function standIn(answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, headers, body: Buffer.concat(await request.toArray()) });
    const [status, body, more] = (await answer(requests.at(-1))) ?? [];
    if (status) response.writeHead(status, more).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  stops.push(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, stop };
}
