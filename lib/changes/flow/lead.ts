import { baseName } from '../../contract/file-name';
import { namesOtherSubject } from '../../vocabulary/names';
import { findRole, namesChip, type Sense, UNKNOWN, UNORDERED } from '../../vocabulary/roles';
import { isSetUpName } from '../../vocabulary/verbs';
import type { SourceFile } from '../source-file';
import { findFunction, listBlocks, type Statement } from '../syntax/outline';
import { type Condition, findConditions } from './conditions';
import { findSlots, type Slot } from './signatures';
import { hasFigure, type Site } from './site';
import { isConstant, isConstantName, type Term } from './terms';

/** Where a name means the same thing. With neither field, that is in every file. */
interface Reach {
  path?: string;
  inFunction?: string;
  /** Within a function that takes commands apart, the condition of the one command. */
  inArm?: string;
}

/** A name that flows into a power, so that whatever gives it a value is a site too. */
export interface Lead extends Reach, Pick<Site, 'subject' | 'sense' | 'hops'> {
  /** The same for all leads to one name in one reach. */
  id: string;
  name: string;
  /** Set where the lead is to one position among the arguments or cells of the calls or rows with this name. */
  slot?: Slot;
  /** Set for a slot in the driver of a radio chip, whose calls are made on a radio. */
  isOfChip?: boolean;
  /** Set for a table, of which only the definition counts. What is written into it later is a buffer's traffic. */
  isTable?: true;
  /** Set for a function that sets a power, so that its calls are the sites. Their arguments count if they may choose. */
  isCalled?: 'always' | 'by-choice';
}

function makeLead(fields: Omit<Lead, 'id'>): Lead {
  const { name, path, inFunction, inArm, slot, isOfChip, isTable, isCalled, subject, sense, hops } = fields;
  const id = [name, path, inFunction, inArm, slot?.position, slot?.count, isOfChip, isTable, isCalled].join('|');
  return { id, name, path, inFunction, inArm, slot, isOfChip, isTable, isCalled, subject, sense, hops };
}

/** A name of one plain word, such as `level` or `begin`, means something else in most files. */
export const isCommonWord = (name: string): boolean => /^_*[A-Za-z][a-z]*_*(?:\(\))?$/.test(name);

/** The outermost `case` or test for equality around a statement. */
function findArm({ block }: Statement): string | undefined {
  return listBlocks(block).findLast(
    ({ kind, head }) => kind === 'condition' && /^case\b|^(?:else )?if\b.*==/.test(head),
  )?.head;
}

/** Whether a statement is in another case of the same test, so that the two never both run. */
export function isInOtherArm(statement: Statement, arm: string): boolean {
  const own = findArm(statement);
  const readTested = (head: string): string =>
    head.startsWith('case') ? 'case' : head.replace(/^(?:else )?if|==.*/gs, '');
  return own !== undefined && own !== arm && readTested(own) === readTested(arm);
}

/** In Python, `config.level` is the `level` of the config.py beside the file that imports it. */
function findModulePath({ path, code }: SourceFile, [module = '', ...others]: string[]): string | undefined {
  if (!path.endsWith('.py') || others.length > 0 || !/^\w+$/.test(module)) return undefined;
  return new RegExp(`\\bimport +${module}\\b`).test(code) ? path.replace(/[^/]*$/, `${module}.py`) : undefined;
}

function findReach(file: SourceFile, statement: Statement, name: string, owners: string[]): Reach {
  const isMember = owners.length > 0;
  const owner = isMember ? undefined : file.findOwner(name, statement);
  if (owner) return { path: file.path, inFunction: owner.name, inArm: findArm(statement) };
  if (statement.isDirective && findSlots(file, statement).some((slot) => slot.name === name)) {
    return { path: file.path, inFunction: '' };
  }
  if (name.length > 2 && !isCommonWord(name)) return {};
  const modulePath = findModulePath(file, owners);
  if (modulePath) return { path: modulePath };
  if (isMember || name.length <= 3) return { path: file.path };
  // Such a word reaches other files only as a variable that this file shares with them, or takes from one of them.
  const bindings = file.findBindings(name);
  const isShared = bindings.some(({ statement: own }) => !own.block && !file.readText(own).includes('static'));
  const isTaken = bindings.length === 0 && !file.language.isData;
  return isShared || isTaken ? {} : { path: file.path };
}

/** The sense of a term, within a value of the given sense. */
function applySign(sense: Sense, { sign, isIndex }: Term): Sense {
  if (isIndex) return UNORDERED;
  if (!sign || sense === UNKNOWN) return UNKNOWN;
  return sign > 0 ? sense : { up: sense.down, down: sense.up };
}

/** Names of the language itself, which no file gives a value. */
const NO_VALUE = /^(?:None|NULL|null|nil|nullptr|[Tt]rue|[Ff]alse|U?INT\d+_M(?:AX|IN))$/;

/** Variables soon lead into the rest of the program, so only those close to the power are followed. */
function isFollowedVariable(term: Term, { hops, form, expression }: Site): boolean {
  // All of a setter's argument is the power, whatever it is called.
  const isArgument = hops === 0 && form === 'call' && expression.shape === '·';
  if (namesOtherSubject(term.text) && !isArgument) return false;
  if (findRole(term.text)) return true;
  if (term.isPassed || (term.kind === 'call' && term.sign === 0)) return false;
  if (hops === 0) return term.sign !== 0 || form === 'call';
  return term.sign !== 0 && (hops === 1 || expression.terms.length === 1);
}

function isFollowed(term: Term, site: Site): boolean {
  if (term.kind === 'number' || term.kind === 'string' || NO_VALUE.test(term.text)) return false;
  // A constant is there to be tuned, so it counts whatever it is called. In a condition, a battery's level stays a battery's.
  if (isConstantName(term)) return term.sign !== 0 || !namesOtherSubject(term.text);
  // Among keys and values, a word in lower case is text and names nothing, unless a `$` puts its value in.
  if (site.file.language.isData) return site.expression.shape.includes('$');
  return !site.isDoubtful && site.subject === 'power' && isFollowedVariable(term, site);
}

/** A condition around more statements than this is about something else as well. */
const MOST_SELECTED = 6;

/** What the toolchain defines for a chip. */
const NO_CHOICE = /^(?:ARDUINO|ESP32|ESP8266|CONFIG_IDF_TARGET|NULL)/;

function listChoosingNames({ words, switchedOn }: Condition): string[] {
  const constants = (switchedOn ?? words).filter((word) => /^[A-Z]\w*[A-Z]\w*$/.test(word));
  // A variable counts only where it is the whole condition, as in `if (longRange)`.
  const [, variable] = /^(?:else of )?if (?:! |not )?([a-z]\w+)(?: :)?$/.exec(words.join(' ')) ?? [];
  return variable ? [variable] : constants;
}

/** The constants and switches in the conditions close around a stated power. */
function findSelectors(site: Site): Lead[] {
  const isStated = hasFigure(site) || (!site.isLeaf && site.expression.terms.every(isConstant));
  if (site.subject !== 'power' || site.hops > 1 || !isStated) return [];
  return findConditions(site)
    .flatMap((condition) => (condition.size <= MOST_SELECTED ? listChoosingNames(condition) : []))
    .filter((word) => word !== site.name && !NO_CHOICE.test(word))
    .map((name) => {
      const path = isCommonWord(name) ? site.file.path : undefined;
      return makeLead({ name, path, subject: 'selector', sense: UNKNOWN, hops: site.hops + 1 });
    });
}

/** Where a site's value comes from. */
export function findLeads(site: Site): Lead[] {
  if (site.subject === 'selector') return [];
  const { file, statement, subject } = site;
  const terms = site.isLeaf ? [] : site.expression.terms.filter((term) => isFollowed(term, site));
  const byValue = terms.map((term) => {
    const { kind, text, isIndexed } = term;
    const name = kind === 'call' ? `${text}()` : text;
    const reach = findReach(file, statement, name, term.owners);
    const isTable = findRole(text) ? undefined : isIndexed;
    return makeLead({ name, ...reach, isTable, subject, sense: applySign(site.sense, term), hops: site.hops + 1 });
  });
  return [...byValue, ...findSelectors(site)];
}

/** A function with more statements than this sets up much else, and moving its call is no change of power. */
const MOST_IN_A_SWITCH = 5;

/** A short function that states a power, such as `go_quiet()`, is a setting wherever it is called. */
export function leadToCallers(site: Site): Lead[] {
  const owner = findFunction(site.statement);
  if (!owner || site.subject !== 'power' || site.isLeaf || !site.expression.terms.every(isConstant)) return [];
  const isOwnName = !findRole(owner.name) && !isSetUpName(owner.name) && !/^(?:main|loop|on[A-Z_].*)$/.test(owner.name);
  if (!isOwnName || site.file.countStatements(owner) > MOST_IN_A_SWITCH) return [];
  const path = isCommonWord(owner.name) ? site.file.path : undefined;
  const hasChoice = site.file.listStatements(owner).some(({ opens }) => opens);
  const isCalled = hasChoice ? 'by-choice' : 'always';
  return [makeLead({ name: owner.name, path, isCalled, subject: 'power', sense: UNKNOWN, hops: 1 })];
}

/** A name that only its comment or its level showed to be a power is one wherever else it is set. */
export function leadToNamesakes({ file, statement, name, owners, form, subject, sense, isLeaf }: Site): Lead[] {
  if (isLeaf || form === 'call' || form === 'row' || findRole(name) || isCommonWord(name)) return [];
  return [makeLead({ name, ...findReach(file, statement, name, owners), subject, sense, hops: 1 })];
}

export function leadToSlot(file: SourceFile, slot: Slot, from: Pick<Lead, 'subject' | 'sense' | 'hops'>): Lead {
  // Every class has such a method. With few arguments, the calls in other files are as likely another's.
  const isOfFile = slot.count < 4 && /^(?:begin|init|set|start|write|send|update|setup)$/i.test(slot.owner);
  return makeLead({
    ...from,
    name: slot.owner,
    path: isOfFile ? file.path : undefined,
    inFunction: undefined,
    inArm: undefined,
    slot,
    isOfChip: namesChip(baseName(file.path)),
  });
}

export function mergeSenses(a: Sense, b: Sense): Sense {
  if (a.up === b.up && a.down === b.down) return a;
  return { up: a.up === b.up ? a.up : 'changed', down: a.down === b.down ? a.down : 'changed' };
}

/** One use in a known sense says more than any number of uses in an unknown one. Two known senses must agree. */
export function combineSenses(a: Sense, b: Sense): Sense {
  if (a === UNKNOWN) return b;
  return b === UNKNOWN ? a : mergeSenses(a, b);
}

/** Adds a lead, or what it says beyond the same lead from elsewhere. Returns the result if there was anything new. */
export function addLead(leads: Map<string, Lead>, lead: Lead): Lead | undefined {
  const known = leads.get(lead.id);
  // A name that is a power's value says more than one that only selects a branch.
  if (known && lead.subject === 'selector') return undefined;
  let merged = lead;
  if (known && known.subject !== 'selector') {
    const sense = combineSenses(known.sense, lead.sense);
    const isSameSense =
      sense === known.sense ||
      (known.sense !== UNKNOWN && sense.up === known.sense.up && sense.down === known.sense.down);
    if (isSameSense && lead.hops >= known.hops) return undefined;
    merged = { ...known, sense, hops: Math.min(known.hops, lead.hops) };
  }
  leads.set(lead.id, merged);
  return merged;
}
