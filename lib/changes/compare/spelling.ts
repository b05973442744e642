import { type Condition, findConditions } from '../flow/conditions';
import type { Site } from '../flow/site';
import type { SourceFile } from '../source-file';
import { findFunction, listBlocks, type Statement } from '../syntax/outline';
import type { Version } from './version';

/** Stands for any name that the change renamed with its uses. */
const RENAMED = '§';

/** A site in the words by which it is compared with those of the other side. */
export interface Spelling {
  site: Site;
  name: string;
  /** The function, section and keys around it, outermost first. */
  place: string[];
  /** The rest of the object or block that it stands in. */
  neighbours: string;
  /** The operands of its value. */
  terms: string[];
  value: string;
  conditions: Condition[];
}

/** How far to either side of a value its neighbours are looked for. */
const NEAR = 300;

function readNeighbours({ file, statement: { block }, value, at }: Site): string {
  const [start, end] = [value[0]?.start ?? at, value.at(-1)?.end ?? at];
  const before = file.code.slice(Math.max(block?.start ?? 0, start - NEAR), start);
  const after = file.code.slice(end, Math.min(block?.end ?? Infinity, end + NEAR));
  return `${before.split('{').at(-1)}·${after.split('}')[0]}`.replace(/\s+/g, '');
}

/** Spells the sites of one side so that a name which was renamed with its uses reads the same on both. */
export class Speller {
  private readonly spelt = new Map<string, string>();

  constructor(
    readonly own: Version,
    readonly other: Version,
  ) {}

  spell(site: Site, counterpart: SourceFile | undefined): Spelling {
    const spellWord = (word: string): string =>
      this.isRenamedLocal(word, site, counterpart) ? RENAMED : this.spellGlobal(word, counterpart);
    const terms = site.expression.terms.map(({ kind, text, owners }) => {
      if (kind !== 'name' && kind !== 'call') return text;
      // An object's name comes and goes as code is tidied. It counts where it chooses among stated values.
      const chosen = owners.filter((owner) =>
        [this.own, this.other].some((version) => version.isChosenBy(text, owner)),
      );
      return [...chosen, text].map(spellWord).join('.');
    });
    const blocks = listBlocks(site.statement.block).filter(({ kind, name }) => kind !== 'condition' && name !== '');
    const isLocal = site.form !== 'call' && this.isRenamedLocal(site.name, site, counterpart);
    return {
      site,
      name: isLocal || this.spellGlobal(site.name, counterpart) !== site.name ? RENAMED : site.name,
      place: [...blocks.map(({ name }) => name).reverse(), ...site.owners],
      neighbours: readNeighbours(site),
      terms,
      value: `${site.expression.shape} ${terms.join(' ')}`,
      conditions: findConditions(site)
        .filter((condition) => !this.isIdleGuard(condition, site))
        .map((condition) => ({ ...condition, words: condition.words.map(spellWord) })),
    };
  }

  /** `#ifndef NAME` around the one definition that the repository has of its own constant chooses nothing. */
  private isIdleGuard({ words }: Condition, { name }: Site): boolean {
    if (words.join(' ') !== `if ! defined ${name}`) return false;
    return [this.own, this.other].every((version) => version.findValues(name).length === 1 && version.owns(name));
  }

  /** A renamed constant keeps its value in its spelling, so that two of them cannot change places unseen. */
  private spellGlobal(word: string, counterpart: SourceFile | undefined): string {
    if (!/^[A-Za-z_]\w*$/.test(word) || counterpart?.mentions(word)) return word;
    let spelt = this.spelt.get(word);
    if (spelt === undefined) {
      const isRenamed = !this.other.mentions(word) && this.own.owns(word);
      spelt = isRenamed ? `${RENAMED}${this.own.findFigure(word)?.rank ?? ''}` : word;
      this.spelt.set(word, spelt);
    }
    return spelt;
  }

  /** Whether a parameter or variable is missing from the same function on the other side. */
  private isRenamedLocal(word: string, { file, statement }: Site, counterpart: SourceFile | undefined): boolean {
    const name = findFunction(statement)?.name;
    if (!counterpart || name === undefined || !/^[A-Za-z_]\w*$/.test(word)) return false;
    const isIn = (mention: Statement): boolean => findFunction(mention)?.name === name;
    if (counterpart.findMentions(word).some(isIn)) return false;
    return counterpart.findMentions(name).some(isIn) && file.findOwner(word, statement) !== undefined;
  }
}
