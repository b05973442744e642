import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { CATALOGUE } from '../../lib/report/catalogue';
import { listCommandBlocks } from './commands';
import { listKeyBlocks } from './keys';
import { listLimitBlocks } from './limits';
import { code, formatTable } from './markdown';

type ActionFields = Record<string, { description: string; default?: string }>;

function listFindingBlocks(): string[] {
  const rows = Object.entries(CATALOGUE).map(([id, { severity, meaning, help }]) => [
    code(id),
    severity,
    meaning,
    help,
  ]);
  return [
    '## Findings',
    'Only an error fails a set. A waived or accepted one becomes a warning.',
    formatTable(['Code', 'Severity', 'Meaning', 'What to do'], rows),
  ];
}

function listActionBlocks(): string[] {
  const { inputs, outputs }: Record<'inputs' | 'outputs', ActionFields> = parse(readFileSync('action.yml', 'utf8'));
  const inputRows = Object.entries(inputs).map(([name, input]) => [
    code(name),
    input.description,
    input.default ? code(input.default) : '',
  ]);
  const outputRows = Object.entries(outputs).map(([name, { description }]) => [code(name), description]);
  return [
    '## The Action',
    formatTable(['Input', 'Meaning', 'Default'], inputRows),
    formatTable(['Output', 'Meaning'], outputRows),
  ];
}

/** The text of docs/reference.md. Its keys come from schemas/, so renew those first. */
export function buildReference(): string {
  const blocks = [
    '# Reference',
    '`npm run docs` writes this page from the source. Bold means required. `--help` has more.',
    ...listCommandBlocks(),
    ...listKeyBlocks(),
    ...listFindingBlocks(),
    ...listLimitBlocks(),
    ...listActionBlocks(),
  ];
  return `${blocks.join('\n\n')}\n`;
}
