import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './cli';
import { folderWith, read } from './folders';

// Runs the commands of a page as its reader would. The reader sees only plain commands and what they print:
//
// - An `sh` block is a step. Each of its commands must succeed. With `sh exit=1` on the fence, which is not rendered,
//   the last one must end with that status.
// - A `text` block that comes next under the same heading is all that the step prints, errors included. `...` stands
//   for the rest of a line, or on a line of its own for any lines.
// - A block that follows the words "as `NAME`:" is saved under that name before the next step.
// - `bash` blocks install, serve or deploy. doc-pages.ts says which test runs each.

const HEADING_OR_BLOCK = /^#+ .*|(?:as `(?<file>\S+)`:\n\n)?^```(?<language>\w*)(?<info>.*)\n(?<code>[\s\S]*?)^```/gm;

/** The steps of a page, each as `{ files, script, status, output }`. `output` is undefined where the page shows none. */
export function parseSteps(markdown, shell = 'sh') {
  const steps = [];
  let files = {};
  let previous;
  for (const { groups } of markdown.matchAll(HEADING_OR_BLOCK)) {
    const { file, language, info, code } = groups;
    if (file) files[file] = code;
    else if (language === 'text' && previous === shell) steps.at(-1).output = code;
    else if (language === shell) {
      steps.push({ files, script: code, status: Number(/\bexit=(\d+)/.exec(info)?.[1] ?? 0) });
      files = {};
    }
    previous = language;
  }
  return steps;
}

/** Blocks that are data or programs, and other tests check. */
const OTHER_LANGUAGES = ['text', 'json', 'yaml', 'js', 'ts'];
const COMMAND = /^\s*(?:\$ |(?:mpe-gate|npm|npx|git|aws|gh|curl) (?!is ))/m;

/** Code that is no step, although it is in an unknown language or looks like a command. No test would run it. */
export function listStrayBlocks(markdown) {
  const fenced = /^([ \t>]*)(```+|~~~+)(\w*).*\n([\s\S]*?)^\1\2/gm;
  const strays = [...markdown.matchAll(fenced)].filter(([, indent, fence, language, code]) => {
    if (indent || fence !== '```') return true;
    if (['sh', 'bash'].includes(language)) return false;
    return !OTHER_LANGUAGES.includes(language) || COMMAND.test(code);
  });
  const indented = markdown.replace(fenced, '').match(/(?<=\n\n)(?: {4}|\t).+/g) ?? [];
  return [...strays.map(([block]) => block), ...indented];
}

/** The part of a page from a heading of the second level to the next. */
export const findSection = (markdown, heading) =>
  markdown.split(/^(?=## )/m).find((section) => section.startsWith(`## ${heading}\n`));

/** Notes a step's output, the status of each command that fails, and the status of the last. */
function toScript({ files, script }, notes) {
  const saves = Object.entries(files).map(([name, text]) => `cat > '${name}' <<'END_OF_FILE'\n${text}END_OF_FILE`);
  return [
    `exec > '${notes}.output' 2>&1`,
    `trap 'echo $? >> "${notes}.failures"' ERR`,
    ...saves,
    script,
    `echo $? > '${notes}.status'`,
  ].join('\n');
}

const trimLines = (text) => text.replace(/[ \t]+$/gm, '');

export function matchesShown(output, shown) {
  const pattern = trimLines(shown)
    .split(/^\.\.\.\n/m)
    .map((lines) => lines.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll('\\.\\.\\.', '.*'))
    .join('(?:.*\\n)*?');
  return new RegExp(`^${pattern}$`).test(trimLines(output).replace(/(?<=.)$(?!\n)/, '\n'));
}

function describeMismatch({ script, status, output }, notes) {
  const [printed, failures, last] = ['output', 'failures', 'status'].map((kind) =>
    existsSync(`${notes}.${kind}`) ? read(`${notes}.${kind}`) : '',
  );
  const expectedFailures = status === 0 ? '' : `${status}\n`;
  if (last !== `${status}\n` || failures !== expectedFailures) {
    const statuses = `ended with ${last.trim() || 'no status'}, and its failures were [${failures.trim().split('\n')}]`;
    return `${script}should end with ${status} and fail nowhere before, but ${statuses}:\n${printed}`;
  }
  if (output !== undefined && !matchesShown(printed, output))
    return `${script}should print:\n${output}but printed:\n${printed}`;
  return undefined;
}

/** Runs steps one after another in one shell, and describes each that did not go as the page says. */
export async function findMismatches(steps, { cwd, env }) {
  const folder = folderWith();
  const notes = (index) => join(folder, String(index));
  const script = steps.map((step, index) => toScript(step, notes(index))).join('\n');
  await run('bash', ['-uo', 'pipefail', '-c', script], { cwd, env });
  return steps.flatMap((step, index) => describeMismatch(step, notes(index)) ?? []);
}
