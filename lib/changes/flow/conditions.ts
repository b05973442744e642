import { type Block, listBlocks } from '../syntax/outline';
import type { Site } from './site';
import type { Expression } from './terms';

/** A condition around a site. */
export interface Condition {
  /** As it was written, on one line. */
  head: string;
  /** In one spelling, so that `#ifdef A` and `#if defined(A)` are the same. */
  words: string[];
  /** For a `case`, the words of the `switch` around it. */
  switchedOn?: string[];
  /** How many statements it holds. One that holds very many turns a whole feature on, and is not about the power. */
  size: number;
}

function spell(head: string): string[] {
  const plain = head
    .replace(/\b(?:el)?ifndef\b/g, 'if ! defined')
    .replace(/\b(?:el)?ifdef\b/g, 'if defined')
    .replace(/\b(?:elif|else\s*if)\b/g, 'if')
    .replace(/\bdefined\s*\(\s*(\w+)\s*\)/g, 'defined $1')
    .replace(/\bnullptr\b/g, 'NULL')
    // A method is the same whether it is called on an object, a pointer or a class.
    .replace(/\b\w+(?:->|::|\.)(?=\w+\()/g, '')
    .replace(/->|::/g, '.');
  const words: string[] = plain.match(/\w+(?:\.\d+)?|&&|\|\||[<>=!]=|[^\s\\]/g) ?? [];
  // Brackets matter only where "and" meets "or".
  return words.includes('&&') && words.includes('||') ? words : words.filter((word) => word !== '(' && word !== ')');
}

const isIncludeGuard = ({ head }: Block): boolean => /^ifndef\s+\w+_H(?:PP)?_*$/.test(head);

function readConditions({ file, statement, at, name, expression }: Site): Condition[] {
  const toCondition = (block: Block): Condition => ({
    head: block.head.replace(/\\?\s+/g, ' '),
    words: spell(block.head),
    switchedOn: block.head.startsWith('case') ? spell(block.parent?.head ?? '') : undefined,
    size: file.countStatements(block),
  });
  const innermost = file.outline.branches.findLast(({ start, end }) => start <= at && at < end);
  const names = [
    name,
    ...expression.terms.flatMap(({ kind, text, isIndex }) => (kind === 'name' && !isIndex ? [text] : [])),
  ];
  // A loop that counts a power up is its ceiling.
  const isCeiling = ({ head }: Block): boolean =>
    /^(?:for|while)\b.*[<>]/.test(head) && spell(head).some((word) => names.includes(word));
  // PlatformIO takes the flags under `build_unflags` away.
  const isCondition = (block: Block): boolean =>
    block.kind === 'condition' || block.name.endsWith('unflags') || isCeiling(block);
  return [
    ...listBlocks(innermost).filter((branch) => !isIncludeGuard(branch)),
    ...listBlocks(statement.block).filter(isCondition),
  ].map(toCondition);
}

const CONDITIONS = new WeakMap<Expression, Condition[]>();

export function findConditions(site: Site): Condition[] {
  const conditions = CONDITIONS.get(site.expression) ?? readConditions(site);
  CONDITIONS.set(site.expression, conditions);
  return conditions;
}

/** Whether no product is built with a site: it is under `#if 0`, or in a test. */
export function isDead(site: Site): boolean {
  const isInTest = listBlocks(site.statement.block).some(({ name }) => name === 'tests');
  return (
    isInTest ||
    findConditions(site).some(({ words }) =>
      /^(?:if (?:0|defined UNIT_TEST)|# \[ cfg test \]|else of if 1)$/.test(words.join(' ')),
    )
  );
}
