import { expect, test } from 'vitest';
import { findMismatches, listStrayBlocks, parseSteps } from '../support/doc-steps';
import { folderWith } from '../support/folders';

const block = (fence, code) => `\`\`\`${fence}\n${code}\n\`\`\`\n\n`;
const countMismatches = async (page) => (await findMismatches(parseSteps(page), { cwd: folderWith() })).length;

test.each([
  ['the status and output shown', block('sh exit=1', 'echo a b; echo c >&2\nfalse') + block('text', 'a ...\nc')],
  ['lines that are left out', block('sh', 'seq 5') + block('text', '...\n3\n...')],
  ['output with no last line break', block('sh', 'printf a') + block('text', 'a')],
  [
    'a saved file and a variable',
    `Save this as \`a\`:\n\n${block('json', '1')}${block('sh', 'F=a')}${block('sh', 'cat $F')}${block('text', '1')}`,
  ],
  ['a text block under another heading', `${block('sh', 'echo a')}## Next\n\n${block('text', 'b')}`],
])('a page holds with %s', async (_, page) => {
  expect(await countMismatches(page)).toBe(0);
});

test.each([
  ['a pass where it shows a failure', block('sh exit=1', 'true')],
  ['another status', block('sh exit=1', '(exit 2)')],
  ['a failure before the last command', block('sh', 'false\ntrue')],
  ['the right failure in the wrong command', block('sh exit=1', 'false\ntrue')],
  ['a second failure', block('sh exit=1', 'false\nfalse')],
  ['a failure within a pipe', block('sh', 'false | cat')],
  ['an unset variable', block('sh', 'echo $NOT_SET')],
  ['other output', block('sh', 'echo 1.5') + block('text', '1,5')],
  ['more output', block('sh', 'seq 2') + block('text', '1')],
])('a page fails for %s', async (_, page) => {
  expect(await countMismatches(page)).toBe(1);
});

test.each([
  ['another language', block('console', 'ls')],
  ['no language', block('', 'ls')],
  ['a command shown as text', block('text', 'mpe-gate check')],
  ['a block within a list', '- Run:\n  ```sh\n  ls\n  ```\n'],
  ['tildes', '~~~sh\nls\n~~~\n'],
  ['an indented block', 'Run:\n\n    ls\n'],
])('a block that no test would run is found: %s', (_, page) => {
  expect(listStrayBlocks(block('sh', 'ls') + block('text', 'mpe-gate: done') + page)).toHaveLength(1);
});
