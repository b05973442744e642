import { remember } from '../../vocabulary/remember';
import { UNKNOWN } from '../../vocabulary/roles';
import type { FileSet } from '../flow/file-set';
import { findSlots } from '../flow/signatures';
import { hasFigure, makeSite, type Site } from '../flow/site';
import type { Figure } from '../flow/terms';
import type { SourceFile } from '../source-file';
import { findFunction, type Statement } from '../syntax/outline';

function declares(file: SourceFile, statement: Statement, name: string): boolean {
  if (statement.opens?.name === name || findSlots(file, statement).some((slot) => slot.name === name)) return true;
  if (file.readBindings(statement).some((binding) => binding.name === name && binding.form !== 'call')) return true;
  // As in `int8_t level;`.
  const words = file
    .readText(statement)
    .trim()
    .split(/[\s*&]+/);
  return (
    words.length > 1 && words[0] !== 'return' && words.at(-1) === name && words.every((word) => /^\w+$/.test(word))
  );
}

/** What one side of a change says of a name, in the changed files and in those that show signs of power. */
export class Version {
  constructor(readonly files: FileSet) {}

  mentions(name: string): boolean {
    return this.files.list().some((file) => file.mentions(name));
  }

  /** Everything that gives a name a value. */
  readonly findValues = remember((name): Site[] =>
    this.files.findHolders(name).flatMap((file) =>
      file
        .findBindings(name)
        .filter(({ form }) => form === 'definition' || form === 'assignment')
        .map((binding) => makeSite(file, binding, { subject: 'power', sense: UNKNOWN })),
    ),
  );

  /** Whether a member has a stated value in this object, class or namespace, and another one elsewhere. */
  isChosenBy(member: string, owner: string): boolean {
    const isOwn = ({ owners, statement }: Site): boolean => owners.includes(owner) || statement.block?.name === owner;
    const defined = this.findValues(member).filter((site) => hasFigure(site) && !findFunction(site.statement));
    return defined.some(isOwn) && !defined.every(isOwn);
  }

  /** The figure of a name that has just one. */
  findFigure(name: string): Figure | undefined {
    const values = this.findValues(name).map(({ expression }) => expression);
    const [figure] = values[0]?.terms ?? [];
    const isSingle = values.every(({ shape, terms }) => shape === '·' && terms[0]?.text === figure?.text);
    return isSingle ? figure?.figure : undefined;
  }

  /** Whether the repository both declares a name and uses it. Any other may be an SDK's, whose spelling matters. */
  owns(name: string): boolean {
    const mentions = this.files
      .findHolders(name)
      .flatMap((file) => file.findMentions(name).map((statement) => declares(file, statement, name)));
    return mentions.includes(true) && mentions.includes(false);
  }
}
