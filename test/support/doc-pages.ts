import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseSteps } from './doc-steps';
import { ROOT, read } from './folders';

// Which test runs each command block of the manual. test/e2e/docs.test.ts runs the `sh` blocks, and fails for a `bash`
// block that is not listed here.

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A `bash` block installs, serves or deploys. Each is found by its page and its first words. */
export const BASH_BLOCKS = {
  /** Run by test/installs/manual.test.ts. */
  fromClone: ['README.md', 'npm ci && npm start'],
  fromGit: ['docs/sets.md', 'npm install --global git+'],
  /** Run by test/e2e/docs.test.ts. */
  serve: ['README.md', 'mpe-gate serve'],
  /** Run by test/tools/first-deployment.test.ts. */
  deployInReadme: ['README.md', 'npx cdk bootstrap'],
  deployInService: ['docs/service.md', 'npx cdk bootstrap'],
};

export const findBashStep = ([page, start]) =>
  parseSteps(read(page), 'bash').find(({ script }) => script.startsWith(start));

/** A step for each line of a block. `outputs` are what they must print, where that is too long for the page to show. */
export function splitStep({ script }, outputs) {
  const lines = script.trimEnd().split('\n');
  if (lines.length !== outputs.length) throw new Error(`${outputs.length} outputs are given for:\n${script}`);
  return lines.map((line, index) => ({ files: {}, script: `${line}\n`, status: 0, output: outputs[index] }));
}
