import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROUTE_LIST } from '../../lib/http/routes';
import { CLI, cli, run, serve } from '../support/cli';
import { folderWith, ROOT, read, write } from '../support/folders';
import { git, repositoryWith } from '../support/git';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocksOf = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => [page, code]),
  );

let env;
beforeAll(async () => {
  const bin = folderWith();
  symlinkSync(CLI, join(bin, 'mpe-gate'));
  env = { PATH: `${bin}:${process.env.PATH}`, ENDPOINT: (await serve(['--data', folderWith()])).url };
});

/** A repository with the examples in it, and the package installed. */
function project() {
  const files = readdirSync(join(ROOT, 'examples'), { recursive: true }).filter((name) =>
    statSync(join(ROOT, 'examples', name)).isFile(),
  );
  const folder = repositoryWith(
    Object.fromEntries(files.map((name) => [`examples/${name}`, readFileSync(join(ROOT, 'examples', name))])),
  );
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/mpe-gate'));
  return folder;
}
const shell = (cwd, script, more = {}) =>
  run('bash', ['-euo', 'pipefail', '-c', script], { cwd, env: { ...env, ...more } });

// Blocks marked `bash` install or deploy, and are left to the install tests.
test.each(blocksOf('sh'))('the commands of %s run (block %#)', async (_, script) => {
  expect(await shell(project(), script)).toMatchObject({ status: 0 });
});

test.each(blocksOf('json'))('the set in %s passes (block %#)', async (_, set) => {
  const cwd = write(project(), { 'a.mpe.json': set });
  expect(await cli(['check', 'a.mpe.json', '--today', '2027-01-01'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.not.stringContaining('unused'),
  });
});

test.each(blocksOf('js'))('the program in %s runs', async (_, code) => {
  expect((await shell(write(project(), { 'a.mjs': code }), 'node a.mjs')).stdout).toMatch(/^pass [\d.]+\npass\n$/);
});

test.each(['gitlab-ci.yml', 'Jenkinsfile'])('the check in the example %s runs', async (name) => {
  const cwd = project();
  git(cwd, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
  const [command] = /mpe-gate check .*\.xml/.exec(read('examples/ci', name));
  await shell(cwd, command, { CHANGE_TARGET: 'main', CI_MERGE_REQUEST_DIFF_BASE_SHA: git(cwd, 'rev-parse', 'HEAD') });
  expect(read(cwd, 'rf-exposure.xml')).toContain('failures="0" errors="0"');
});

test('the README shows what `npm start` prints', async () => {
  const { status, stdout } = await run('npm', ['start', '--silent']);
  expect([status, read('README.md').includes(`\`\`\`text\n${stdout}\`\`\``)]).toEqual([0, true]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

const { inputs, outputs } = parse(read('action.yml'));
test.each([
  ['finding code', 'findings', JSON.parse(read('schemas/verdict.schema.json')).definitions.FindingCode.enum],
  ['dependency', 'architecture', Object.keys(JSON.parse(read('package.json')).devDependencies)],
  ['input and output', 'ci', Object.keys({ ...inputs, ...outputs })],
  ['route', 'http', ROUTE_LIST.map(([, { method, path }]) => `${method} ${path}`)],
])('every %s is in docs/%s.md', (_, page, names) => {
  expect(names.filter((name) => !read(`docs/${page}.md`).includes(`\`${name}\``))).toEqual([]);
});
