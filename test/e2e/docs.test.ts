import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROUTE_LIST } from '../../lib/http/routes';
import { board, csv } from '../support/boards';
import { CLI, cli, run, serve } from '../support/cli';
import { BASH_BLOCKS, findBashStep, PAGES } from '../support/doc-pages';
import { findMismatches, findSection, listStrayBlocks, parseSteps } from '../support/doc-steps';
import { folderWith, ROOT, read, write } from '../support/folders';
import { commit, git, repositoryWith } from '../support/git';

const GUIDES = ['firmware', 'antennas', 'exhibit'].map((name) => `docs/${name}.md`);
/** Pages whose steps build on each other. */
const WALK_THROUGHS = ['README.md', ...GUIDES];
const REFERENCE = PAGES.filter((page) => !WALK_THROUGHS.includes(page));
/** The steps of a deployment need the AWS CLI, so test/tools runs them. */
const DEPLOYMENT = findSection(read('docs/service.md'), 'A first deployment');
/** A step whose page shows no output must print nothing. */
const listSteps = (markdown) => parseSteps(markdown).map((step) => ({ output: '', ...step }));
const findBlocks = (language) =>
  PAGES.filter((page) => !GUIDES.includes(page)).flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => [page, code]),
  );

const GUARDED = { 'a.mpe.json': board(), 'power.csv': csv(20) };
const [RELAXED, RAISED] = [{ 'a.mpe.json': board('power.csv', { separationCm: 30 }) }, { 'power.csv': csv(25) }];

/** The README's own command, on a free port. */
const SERVE = findBashStep(BASH_BLOCKS.serve);
const startService = () => serve(SERVE.script.trim().split(' ').slice(2), { cwd: folderWith() });

let env;
beforeAll(async () => {
  const bin = folderWith();
  symlinkSync(CLI, join(bin, 'mpe-gate'));
  env = {
    PATH: `${bin}:${process.env.PATH}`,
    GIT_AUTHOR_NAME: 'test',
    GIT_AUTHOR_EMAIL: 'test@example.com',
    GIT_COMMITTER_NAME: 'test',
    GIT_COMMITTER_EMAIL: 'test@example.com',
    ENDPOINT: (await startService()).url,
  };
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

// test/support/doc-steps.ts says how a page states each step's status and output.
test.each(WALK_THROUGHS)('%s works from its first step to its last, and shows what each prints', async (page) => {
  const steps = listSteps(read(page));
  expect(steps).not.toEqual([]);
  expect(await findMismatches(steps, { cwd: project(), env })).toEqual([]);
});

test.each(REFERENCE.flatMap((page) => listSteps(read(page).replace(DEPLOYMENT, '')).map((step) => [page, step])))(
  'the commands of %s work on their own (block %#)',
  async (_, step) => {
    expect(await findMismatches([step], { cwd: project(), env })).toEqual([]);
  },
);

test("the README's `serve` prints the address that it shows, and Ctrl-C ends it well", async () => {
  const { url, printed, stop } = await startService();
  const [, usualPort] = /--port .*default: (\d+)/.exec((await cli(['serve', '--help'])).stdout);
  expect(printed.replace(new URL(url).port, usualPort)).toBe(SERVE.output);
  expect(await stop('SIGINT')).toBe(0);
});

test('every command block has a test that runs it', () => {
  expect(PAGES.flatMap((page) => listStrayBlocks(read(page)))).toEqual([]);
  const shown = PAGES.flatMap((page) => parseSteps(read(page), 'bash').map(({ script }) => `${page}: ${script}`));
  const tested = Object.values(BASH_BLOCKS).map((block) => `${block[0]}: ${findBashStep(block)?.script}`);
  expect(shown.sort()).toEqual(tested.sort());
});

test('no page hides the status or all the output of a command', () => {
  const steps = PAGES.flatMap((page) => parseSteps(read(page)));
  expect(steps.filter(({ script, output }) => script.includes('||') || /^[.\s]+$/.test(output ?? ''))).toEqual([]);
});

test.each(findBlocks('json'))('the set in %s passes (block %#)', async (_, set) => {
  const cwd = write(project(), { 'a.mpe.json': set });
  expect(await cli(['check', 'a.mpe.json', '--today', '2027-01-01'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.not.stringContaining('unused'),
  });
});

test.each(findBlocks('js'))('the program in %s runs', async (_, code) => {
  expect((await shell(write(project(), { 'a.mjs': code }), 'node a.mjs')).stdout).toMatch(/^pass [\d.]+\npass\n$/);
});

test('the Jenkins example lets a relaxation through to its reviewer, and nothing worse', async () => {
  const commands = read('examples/ci/Jenkinsfile').match(/mpe-gate check [^']*/g);
  const statuses = (change) => {
    const cwd = repositoryWith(GUARDED);
    git(cwd, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
    commit(cwd, change);
    return Promise.all(commands.map(async (command) => (await shell(cwd, command, { CHANGE_TARGET: 'main' })).status));
  };
  expect([await statuses(RELAXED), await statuses(RAISED)]).toEqual([
    [0, 1],
    [1, 1],
  ]);
});

test('the pre-commit hook stops a raise, and is the one that the framework runs', async () => {
  const cwd = repositoryWith(GUARDED);
  symlinkSync(join(ROOT, 'examples/ci/pre-commit'), join(cwd, '.git/hooks/pre-commit'));
  const status = async (change) =>
    (await shell(write(cwd, change), 'git -c user.name=test -c user.email=test@example.com commit -am Change')).status;
  expect([await status(RELAXED), await status(RAISED)]).toEqual([0, 1]);
  expect(read('examples/ci/pre-commit')).toContain(parse(read('.pre-commit-hooks.yaml'))[0].entry);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

/** The anchors that GitHub makes of a page's headings. */
const listAnchors = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s to a section find its heading', (page) => {
  const links = [...read(page).matchAll(/\]\(([\w./-]+\.md)?#([^)]+)\)/g)];
  const broken = links.filter(
    ([, target, anchor]) => !listAnchors(target ? join(dirname(page), target) : page).includes(anchor),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

const { inputs, outputs } = parse(read('action.yml'));
test.each([
  ['dependency', 'architecture', Object.keys(JSON.parse(read('package.json')).devDependencies)],
  ['input and output', 'reference', Object.keys({ ...inputs, ...outputs })],
  ['route', 'service', ROUTE_LIST.map(([, { method, path }]) => `${method} ${path}`)],
])('every %s is in docs/%s.md', (_, page, names) => {
  expect(names.filter((name) => !read(`docs/${page}.md`).includes(`\`${name}\``))).toEqual([]);
});
