import { showsTransmitter } from '../vocabulary/roles';
import { type Binding, readBindings } from './syntax/bindings';
import { blankComments, findLanguage, type Language } from './syntax/languages';
import { type Block, findFunction, listBlocks, type Outline, type Statement, TooDeepError } from './syntax/outline';
import { outlineBraces } from './syntax/outline-braces';
import { outlineLines } from './syntax/outline-lines';
import { type Token, tokenize } from './syntax/tokens';

/** A flag of the compiler runs into its name, as in -DNAME. */
const WORD = /(?!(?<=\s-|["']-)[DU])[A-Za-z_]\w*/g;

/** The index of the first item whose position is past `at`, in a sorted list. */
function findFirstAfter<T>(items: T[], at: number, position: (item: T) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (position(items[middle] as T) > at) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * One version of one file. Most of a repository has nothing to do with power, so each step is taken only when it is
 * asked for, and only the statements that hold a wanted word are cut into tokens.
 */
export class SourceFile {
  readonly language: Language;
  /** Set once a part that was asked for could not be read. */
  isTooDeep = false;
  private readonly known: {
    code?: string;
    outline?: Outline;
    words?: Set<string>;
    places?: Set<string>;
    isAboutRadio?: boolean;
    lineEnds?: number[];
  } = {};
  private readonly bindingsByStatement = new Map<Statement, Binding[]>();
  private readonly statementsByWord = new Map<string, Statement[]>();

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.language = findLanguage(path, text);
  }

  /** The text with blanks in place of its comments. */
  get code(): string {
    this.known.code ??= blankComments(this.path, this.text, this.language);
    return this.known.code;
  }

  get outline(): Outline {
    const read = this.language.layout === 'braces' ? outlineBraces : outlineLines;
    this.known.outline ??= this.unlessTooDeep(() => read(this.code, this.language), { statements: [], branches: [] });
    return this.known.outline;
  }

  get words(): Set<string> {
    this.known.words ??= new Set(this.code.match(WORD));
    return this.known.words;
  }

  /** Whether there is a block with these names around and on it, outermost first. */
  hasBlock(names: string[]): boolean {
    const writePlace = (block: Block): string =>
      listBlocks(block)
        .map(({ name }) => name)
        .join('\n');
    this.known.places ??= new Set(this.outline.statements.flatMap(({ opens }) => (opens ? [writePlace(opens)] : [])));
    return names.length === 0 || this.known.places.has(names.toReversed().join('\n'));
  }

  /** Whether a bare "power" here is likely to be a radio's. */
  get isAboutRadio(): boolean {
    this.known.isAboutRadio ??= showsTransmitter(this.path) || [...this.words].some(showsTransmitter);
    return this.known.isAboutRadio;
  }

  findLine(at: number): number {
    this.known.lineEnds ??= Array.from(this.code.matchAll(/\n/g), ({ index }) => index);
    return findFirstAfter(this.known.lineEnds, at - 1, (end) => end) + 1;
  }

  /** The comment at the end of the line that holds a position, if that line has one. */
  readComment(at: number): string {
    const found = this.code.indexOf('\n', at);
    const end = found < 0 ? this.code.length : found;
    return this.text.slice(at + this.code.slice(at, end).trimEnd().length, end);
  }

  findStatement(at: number): Statement | undefined {
    const { statements } = this.outline;
    // A line of the preprocessor can stand inside a statement, and then comes before it in the list.
    for (let index = findFirstAfter(statements, at, ({ end }) => end); index < statements.length; index++) {
      const statement = statements[index] as Statement;
      if (statement.start <= at) return statement;
      if (!statement.isDirective) break;
    }
    return undefined;
  }

  /** The statements that hold a word, or any of the words of a key such as `tx-power`. */
  findMentions(name: string): Statement[] {
    const [word = ''] = /\w+/.exec(name) ?? [];
    let found = this.statementsByWord.get(word);
    if (!found) {
      const statements = new Set<Statement | undefined>();
      for (let at = this.code.indexOf(word); word && at >= 0; at = this.code.indexOf(word, at + word.length)) {
        const isWhole =
          !/\w/.test(this.code[at + word.length] ?? '') &&
          /(?:^|\W|-[DU])$/.test(this.code.slice(Math.max(0, at - 2), at));
        if (isWhole) statements.add(this.findStatement(at));
      }
      found = [...statements].filter((statement) => statement !== undefined);
      this.statementsByWord.set(word, found);
    }
    return found;
  }

  mentions(name: string): boolean {
    const word = name.endsWith('()') ? name.slice(0, -2) : name;
    return this.words.has(word);
  }

  readText({ start, end }: Statement): string {
    return this.code.slice(start, end);
  }

  listStatements(block: Block): Statement[] {
    const inside = this.outline.statements.slice(this.countBefore(block.start), this.countBefore(block.end));
    return inside.filter(({ opens }) => opens !== block);
  }

  countStatements({ start, end }: Block): number {
    return this.countBefore(end) - this.countBefore(start);
  }

  private countBefore(at: number): number {
    return findFirstAfter(this.outline.statements, at, ({ end }) => end);
  }

  readBindings(statement: Statement): Binding[] {
    let bindings = this.bindingsByStatement.get(statement);
    if (!bindings) {
      bindings = this.unlessTooDeep(() => readBindings(this.code, statement, this.language), []);
      this.bindingsByStatement.set(statement, bindings);
    }
    return bindings;
  }

  readTokens(start: number, end: number): Token[] {
    return this.unlessTooDeep(() => tokenize(this.code.slice(start, end), start, this.language), []);
  }

  private unlessTooDeep<Result>(read: () => Result, nothing: Result): Result {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TooDeepError)) throw error;
      this.isTooDeep = true;
      return nothing;
    }
  }

  findBindings(name: string): Binding[] {
    let statements = this.findMentions(name);
    // A function's results stand in its body, which does not name it.
    if (name.endsWith('()'))
      statements = statements.flatMap((head) =>
        head.opens?.kind === 'function' ? this.listStatements(head.opens) : [head],
      );
    return statements.flatMap((statement) => this.readBindings(statement).filter((binding) => binding.name === name));
  }

  /** The function to which a name in this statement is local, as a parameter or a variable. */
  findOwner(name: string, statement: Statement): Block | undefined {
    const owner = findFunction(statement);
    if (!owner || name === owner.name || !/^\w+$/.test(name)) return undefined;
    // Python makes a variable of whatever a function assigns. Elsewhere a type or `let` comes first.
    const declaration =
      this.language.layout === 'lines'
        ? `^\\s*${name}\\s*=`
        : `${name}(?<=\\w(?<!return|else|case)[ *&]+${name})\\s*(?:[=,:[{]|$)`;
    const declares = (other: Statement): boolean => {
      if (other.isDirective || other.start < owner.start || other.end > owner.end) return false;
      return other.opens === owner || new RegExp(declaration).test(this.readText(other));
    };
    return this.findMentions(name).some(declares) ? owner : undefined;
  }
}
