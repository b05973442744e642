import { LIMITS, MIB } from '../../lib/contract/limits';
import { formatNumber, formatTable } from './markdown';

/** The limits at which a list is cut, or a file goes to a reviewer. Past any other the input is refused. */
type SoftLimit = 'findings' | 'changedRows' | 'problems' | 'unreadParts' | 'changedFileBytes';

/** Few files come near these, so the page only points to them. */
type ReaderLimit =
  | 'nesting'
  | 'sourceNesting'
  | 'sourceTokens'
  | 'sourceSteps'
  | 'expandedTokens'
  | 'builds'
  | 'sourceLines'
  | 'textMentions'
  | 'yamlTokens'
  | 'treeValues'
  | 'workbookCells';

const REFUSED: Record<Exclude<keyof typeof LIMITS, SoftLimit | ReaderLimit>, string> = {
  rows: 'Rows in a set',
  radios: 'Radios',
  groups: 'Groups',
  fileBytes: 'A file, or a workbook unpacked',
  watchedFiles: 'Files that a radio watches',
  requestBytes: 'A request as sent',
  unpackedRequestBytes: 'A request unpacked',
  responseBytes: 'A response, gzipped if accepted',
  responseRows: 'Rows in a response, over all rule sets',
  exhibitRows: 'Rows in an exhibit, likewise',
};

function formatLimit(name: keyof typeof LIMITS): string {
  const limit = LIMITS[name];
  if (!name.endsWith('Bytes')) return formatNumber(limit);
  return limit % MIB === 0 ? `${limit / MIB} MiB` : `${limit / 1e6} MB`;
}

export function listLimitBlocks(): string[] {
  const rows = Object.entries(REFUSED).map(([name, what]) => [what, formatLimit(name as keyof typeof REFUSED)]);
  return [
    '## Size limits',
    'Past a limit, input is refused: exit 2, or HTTP 413 or 422. [The source](../lib/contract/limits.ts) also lists the limits of each reader.',
    formatTable(['What', 'Limit'], rows),
    `With \`maxMemoryMb\` under 2,048, the limits on an unpacked request, a response's rows and the radios in all groups shrink
in proportion. Check larger sets locally.`,
    `A verdict lists ${formatLimit('findings')} findings and ${formatLimit('changedRows')} changed rows, and counts the rest. A changed file over
${formatLimit('changedFileBytes')} is not searched, and needs a reviewer.`,
  ];
}
