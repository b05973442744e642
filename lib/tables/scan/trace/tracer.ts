import type { Source } from '../../../contract/table-notes';
import { MOST_STEPS_IN_USE, readStepDbm } from '../../../vocabulary/own-drivers';
import { SDK_NAMES } from '../../../vocabulary/settings/index';
import { splitWords } from '../../../vocabulary/split-words';
import { joinTokens, type Token } from '../../syntax/c/tokens';
import { keepNearest, type Project } from '../project';
import { applyCeilings, clampTrails } from './ceilings';
import { findOwner, listPassed } from './functions';
import { computeWith, listAlternatives, listOperands, type Operand, tokenizeExpression } from './operands';
import { isConstant, namesPower, type Trail } from './trail';
import { listInitialisers, listReturns, listRowDefaults, listWrites, type Written } from './writes';

// The readers give up on a value that passes through a parameter, a stored setting or a member of a struct, because they
// must be sure. This search goes by names alone, so it can be wrong. It only tells the user where to look: no set reads it.

const MOST_DEPTH = 12;
const MOST_TRAILS = 60;
/** Each name is sought in many files, and may be written in many places. These bound the time of a scan. */
const MOST_NAMES = 600;
const MOST_EXPRESSIONS = 30_000;

const CLAMP = /^(?:min|constrain|clamp)$/i;
const KEEPS_VALUE = /^(?:max|const|int|round|bytes|bytearray|Some|u?int\d+_t|pgm_read_\w+)$/i;

const isVariable = ({ name }: Operand): boolean => !isConstant(name);

/** A 0 may be a variable that waits for its value, so the search goes on past it. */
const isFigure = ({ isCeiling, figure, isStep }: Trail): boolean => !isCeiling && (figure !== 0 || isStep === true);

/** What such a file stores replaces the default in the code. */
const isInSettingsFile = ({ source }: Trail): boolean => /\.(?:json|ini|conf|toml|ya?ml)$/.test(source.file);

/** The address or the key of a stored power is none. */
const holdsPower = (tokens: Token[]): boolean =>
  tokens.some(({ text }) => namesPower(text) && !/addr|key|offset/i.test(text));

/** The operand that the figure comes through. The others are masks, flags and offsets. */
function chooseSubject(operands: Operand[]): Operand | undefined {
  const variables = operands.filter(isVariable);
  const isPower = ({ name }: Operand): boolean => namesPower(name);
  return variables.findLast(isPower) ?? operands.findLast(isPower) ?? variables.at(-1) ?? operands.at(-1);
}

/** A variable that is given many steps in turn converts some other figure, which is where the power is set. */
function dropLadder(trails: Trail[]): Trail[] {
  const steps = trails.filter(({ isStep, names }) => isStep && names.length === 0);
  return steps.length > MOST_STEPS_IN_USE ? trails.filter((trail) => !steps.includes(trail)) : trails;
}

/** Follows expressions back to the figures that they seem to stand for. */
export class Tracer {
  private readonly known = new Map<string, Trail[]>();
  private depth = 0;
  private expressions = 0;

  constructor(private readonly project: Project) {}

  trace({ text, source, isCeiling }: Written): Trail[] {
    // What a scan asks for is always looked at, so one odd file cannot use up the others' share.
    if (this.depth > 0 && ++this.expressions > MOST_EXPRESSIONS) return [];
    const trails = this.traceTokens(tokenizeExpression(text), source);
    return isCeiling ? trails.map((trail) => ({ ...trail, isCeiling })) : trails;
  }

  private traceTokens(tokens: Token[], source: Source): Trail[] {
    return listAlternatives(tokens).flatMap((alternative) => this.traceArithmetic(alternative, source));
  }

  private traceArithmetic(tokens: Token[], source: Source): Trail[] {
    const operands = listOperands(tokens);
    const subject = chooseSubject(operands);
    if (!subject) {
      const figure = computeWith(tokens, new Map());
      return figure === undefined ? [] : [{ source, text: joinTokens(tokens), figure, value: figure, names: [] }];
    }
    const trails = this.traceOperand(subject, source);
    if (subject.end - subject.start + 1 === tokens.length) return trails;
    // An operand that is not known is mostly a register's other bits, or an offset that starts at 0.
    const others = operands
      .filter((other) => other !== subject)
      .map((other): [Operand, number] => [other, this.traceOperand(other, source)[0]?.value ?? 0]);
    const isConverted = tokens.some(({ text }) => text === '+' || text === '-') || undefined;
    return trails.flatMap((trail) => {
      const value = trail.isStep ? trail.value : computeWith(tokens, new Map([...others, [subject, trail.value]]));
      return value === undefined ? [] : { ...trail, value, isConverted: trail.isConverted ?? isConverted };
    });
  }

  private traceOperand(operand: Operand, source: Source): Trail[] {
    const { name, isMember, callArguments } = operand;
    if (!/^[a-z_]\w*$/i.test(name) || /^(?:true|false|none|null|nullptr)$/i.test(name)) return [];
    const dbm = readStepDbm(name);
    const figure = dbm ?? SDK_NAMES.constantOf(name);
    if (figure !== undefined)
      return [{ source, text: name, figure, value: figure, names: [], isStep: dbm !== undefined || undefined }];
    const trails = callArguments ? this.traceCall(name, callArguments, source) : this.traceName(name, isMember, source);
    return trails.map((trail) => ({ ...trail, names: [name, ...trail.names] }));
  }

  private traceCall(name: string, callArguments: Token[][], source: Source): Trail[] {
    const given = callArguments.map((tokens) => this.traceTokens(tokens, source));
    if (CLAMP.test(name)) {
      const isCeilingFirst = /min/i.test(name) && !listOperands(callArguments[0] ?? []).some(isVariable);
      return clampTrails(isCeilingFirst ? given.toReversed() : given);
    }
    if (KEEPS_VALUE.test(name)) return given.flat();
    // A store of settings takes a key, and often a default after it.
    const key = /^"(\w+)"$/.exec(joinTokens(callArguments[0] ?? []))?.[1];
    if (key) return [...this.traceName(key, true, source).filter(isInSettingsFile), ...given.slice(1).flat()];
    if (given.length > 1 && /get|read|load/i.test(name)) return given.at(-1) ?? [];
    // A function that is handed a power converts it, mostly by a ladder of steps that tells less than its argument.
    const converted = given[callArguments.findIndex(holdsPower)] ?? [];
    if (converted.length > 0) return converted.map((trail) => ({ ...trail, isConverted: true }));
    if (given.length > 0 && !namesPower(name)) return [];
    return this.remember(`${name}()`, source, () =>
      this.traceFar(listReturns(name, this.project.listNeighbours(source.file), this.project), source),
    );
  }

  private traceName(name: string, isMember: boolean, source: Source): Trail[] {
    const { project } = this;
    const owner = isMember ? undefined : findOwner(name, source, project);
    return this.remember(owner ? `${name}:${owner.source.line}` : name, source, () => {
      const near = listWrites(name, [source.file], project);
      // A function may lower or convert its parameter, but what it is handed decides.
      const written = owner
        ? [...listPassed(name, owner, project), ...near.filter(({ isCeiling }) => isCeiling)]
        : near;
      const trails = written.flatMap((one) => this.trace(one));
      const local = isConstant(name) ? trails : dropLadder(trails);
      const isSettled = written.some((one) => !one.isCeiling && !one.isFallback) && local.some(isFigure);
      // A name such as `data` or `value` means something else in every file.
      const isTelling = isConstant(name) || namesPower(name) || (isMember && splitWords(name).length > 1);
      if (owner || isSettled || !isTelling) return applyCeilings(local);
      const far = this.traceElsewhere(name, source);
      // A fallback or a 0 in this file gives way to a figure from another.
      const kept = far.some(isFigure) ? local.filter(({ isCeiling }) => isCeiling) : local;
      return applyCeilings([...far, ...kept]);
    });
  }

  /** The ways in which another file can give a name its value are tried from the plainest. */
  private traceElsewhere(name: string, source: Source): Trail[] {
    const paths = this.project.listNeighbours(source.file);
    const isOwnFallback = (one: Written): boolean => one.isFallback === true && one.source.file === source.file;
    const trails: Trail[] = [];
    for (const list of [listWrites, listInitialisers, listRowDefaults]) {
      if (trails.some(isFigure)) break;
      const written = list(name, paths, this.project).filter((one) => !isOwnFallback(one));
      trails.push(...this.traceFar(written, source));
    }
    return trails;
  }

  /** Of the places in other files, those in settings files and the nearest in the code. */
  private traceFar(written: Written[], { file }: Source): Trail[] {
    const traced = written
      .map((one) => ({ path: one.source.file, trails: this.trace(one) }))
      .filter(({ trails }) => trails.length > 0);
    const stored = traced.flatMap(({ trails }) => trails.filter(isInSettingsFile));
    const inCode = traced.filter(({ trails }) => trails.some((trail) => !isInSettingsFile(trail) && !trail.isCeiling));
    const stated = inCode.filter(({ trails }) => trails.some(isFigure));
    const nearest = keepNearest(stated.length > 0 ? stated : inCode, file, ({ path }) => path).flatMap(
      ({ trails }) => trails,
    );
    const ceilings = traced.flatMap(({ trails }) => trails.filter(({ isCeiling }) => isCeiling));
    return [...new Set([...stored, ...nearest, ...ceilings])];
  }

  /** A name that is met again while it is being traced has no figure there, which ends a circle. */
  private remember(name: string, { file }: Source, trace: () => Trail[]): Trail[] {
    const key = `${file} ${name}`;
    const known = this.known.get(key);
    if (known) return known;
    if (this.depth >= MOST_DEPTH || this.known.size >= MOST_NAMES) return [];
    this.known.set(key, []);
    this.depth++;
    const distinct = new Map(trace().map((trail) => [JSON.stringify([trail.source, trail.value]), trail]));
    const trails = [...distinct.values()].slice(0, MOST_TRAILS);
    this.depth--;
    this.known.set(key, trails);
    return trails;
  }
}
