import type { Direction } from '../../contract/power-change';
import type { Sense } from '../../vocabulary/roles';
import type { Sides } from '../changed-file';
import type { Condition } from '../flow/conditions';
import { mergeSenses } from '../flow/lead';
import type { Site } from '../flow/site';
import type { Figure, Term } from '../flow/terms';
import type { Spelling } from './spelling';
import type { Version } from './version';

/** A condition around more statements than this turns a whole feature on or off, and the radio with it. */
const MOST_STATEMENTS = 40;

/** What the repository defines a name as counts before what the name looks like. */
const findFigure = (term: Term, version: Version): Figure | undefined =>
  (term.kind === 'name' ? version.findFigure(term.text) : undefined) ?? term.figure;

function compareTerms(terms: Sides<Term>, sense: Sense, versions: Sides<Version>): Direction | undefined {
  // Two levels go by their names, whatever codes the chip has for them.
  const areLevels =
    terms.after.kind === 'name' && !!terms.after.figure && terms.after.figure.scale === terms.before.figure?.scale;
  const before = areLevels ? terms.before.figure : findFigure(terms.before, versions.before);
  const after = areLevels ? terms.after.figure : findFigure(terms.after, versions.after);
  if (!before || !after || before.scale !== after.scale) return 'changed';
  if (before.rank === after.rank) return undefined;
  if (!terms.after.sign) return 'changed';
  const isUp = (after.rank - before.rank) * terms.after.sign > 0;
  if (areLevels && sense.up !== 'lowered') return isUp ? 'raised' : 'lowered';
  return isUp ? sense.up : sense.down;
}

/** In much firmware 0 or -1 asks for the highest power. Only the comment beside it tells that from 0 dBm. */
function liftsLimit({ file, at, expression: { terms } }: Site): boolean {
  const isZero = terms.length === 1 && /^(?:0|-1)$/.test(terms[0]?.text ?? '');
  return (
    isZero && /(?<![\d.])(?:0|-1)\b(?! ?dBm).{0,30}(?:max|auto|default|no limit|unlimited)/i.test(file.readComment(at))
  );
}

/** In an unsigned variable, a figure below zero is a very high one. */
function wrapsAround({ file, statement, expression: { terms } }: Site): boolean {
  const isNegative = terms.length === 1 && (terms[0]?.figure?.rank ?? 0) < 0 && terms[0]?.kind === 'number';
  return isNegative && /\b(?:uint\d+_t|unsigned|byte|u8)\s+\w+\s*=/.test(file.readText(statement));
}

/** Which way a value went, or undefined if it is the same. One raised figure among many makes a raise. */
export function compareValues({ before, after }: Sides<Spelling>, versions: Sides<Version>): Direction | undefined {
  if (before.value === after.value) return undefined;
  const [old, fresh] = [before.site.expression, after.site.expression];
  if (old.shape !== fresh.shape) return 'changed';
  if (liftsLimit(after.site) || wrapsAround(after.site)) return 'changed';
  const sense = mergeSenses(before.site.sense, after.site.sense);
  const directions = new Set<Direction | undefined>();
  for (const [index, term] of fresh.terms.entries()) {
    if (before.terms[index] === after.terms[index]) continue;
    directions.add(compareTerms({ before: old.terms[index] as Term, after: term }, sense, versions));
  }
  return (['raised', 'changed', 'lowered'] as const).find((direction) => directions.has(direction));
}

/** A clamp names its bound twice, as in `if (dbm > 14) dbm = 14`. A new bound is no new condition. */
function spellCondition({ words }: Condition, { terms }: Spelling): string {
  const bound = terms.length === 1 && words.some((word) => /^[<>]/.test(word)) ? terms[0] : undefined;
  return words.map((word) => (word === bound ? '·' : word)).join(' ');
}

/** Whether the same conditions stand around two sites, leaving aside those around very much else. */
export function haveSameConditions(a: Spelling, b: Spelling): boolean {
  const isAmong = (own: Spelling, other: Spelling): boolean => {
    const others = other.conditions.map((condition) => spellCondition(condition, other));
    return own.conditions.every(
      (condition) => condition.size > MOST_STATEMENTS || others.includes(spellCondition(condition, own)),
    );
  };
  return isAmong(a, b) && isAmong(b, a);
}
