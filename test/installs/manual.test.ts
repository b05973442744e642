import { readdirSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../support/cli';
import { BASH_BLOCKS, findBashStep, splitStep } from '../support/doc-pages';
import { findMismatches } from '../support/doc-steps';
import { folderWith, read } from '../support/folders';
import { NPM_ENV, sourceRepository } from '../support/source';

const { version } = JSON.parse(read('package.json'));

/** Runs the steps with a global folder of their own, which must then hold a working `mpe-gate`. */
async function expectInstall(steps, cwd) {
  const prefix = folderWith();
  const env = {
    ...NPM_ENV,
    npm_config_prefix: prefix,
    npm_config_audit: 'false',
    npm_config_prefer_offline: 'true',
    NO_COLOR: '1',
    PATH: join(prefix, 'bin') + delimiter + process.env.PATH,
  };
  expect(await findMismatches(steps, { cwd, env })).toEqual([]);
  expect(await run(join(prefix, 'bin/mpe-gate'), ['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
}

test("the README's first commands run, test and install a fresh clone", async () => {
  const clone = sourceRepository();
  // `.ci/run` has run every test in a fresh clone by now, so this one keeps only a folder of them.
  const others = readdirSync(join(clone, 'test')).filter((name) => !['quantity', 'support'].includes(name));
  for (const name of others) rmSync(join(clone, 'test', name), { recursive: true });
  const steps = splitStep(findBashStep(BASH_BLOCKS.fromClone), [
    '...\nadded ... packages...\n...\nPASS  examples/access-point.mpe.json: Outdoor access point, at 65 cm\n...\n',
    '...\nadded ... packages...\n...\n Test Files  1 passed (1)\n...\n',
    '...\nadded 1 package ...\n...\n',
  ]);
  await expectInstall(steps, clone);
});

test('the install from git works, with a local repository in place of GitHub', async () => {
  const script = findBashStep(BASH_BLOCKS.fromGit).script;
  const address = 'https://github.com/OWNER/mpe-gate.git';
  expect(script).toContain(address);
  const local = { script: script.replace(address, `file://${sourceRepository()}`) };
  await expectInstall(splitStep(local, ['...\nadded 1 package ...\n...\n']), folderWith());
});
