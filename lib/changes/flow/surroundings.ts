import { baseName } from '../../contract/file-name';
import { isKnownClass, looksLikeRadio } from '../../vocabulary/calls';
import { namesOtherSubject } from '../../vocabulary/names';
import { remember } from '../../vocabulary/remember';
import { findRole, namesRadio, type Role } from '../../vocabulary/roles';
import { splitWords } from '../../vocabulary/split-words';
import type { SourceFile } from '../source-file';
import type { Binding } from '../syntax/bindings';
import { listBlocks } from '../syntax/outline';

type Place = Pick<Binding, 'owners' | 'statement'>;

/** The class in `SX1262 modem`, and any library's class that stands beside the object, as in `modem = SX1262(…)`. */
function readClasses(file: SourceFile, object: string): string[] {
  const text = file
    .findMentions(object)
    .map((statement) => file.readText(statement))
    .join(';');
  const declared = new RegExp(`\\b([A-Z]\\w*)[ *&]+${object.replace(/\W/g, '')}\\b`).exec(text)?.[1];
  const known = [...new Set(text.match(/\w+/g))].filter(isKnownClass);
  return declared ? [declared, ...known] : known;
}

/** Every call on an object asks for its classes. */
const CLASSES = new WeakMap<SourceFile, (object: string) => string[]>();

export function findClasses(file: SourceFile, object: string): string[] {
  const find = CLASSES.get(file) ?? remember((name) => readClasses(file, name));
  CLASSES.set(file, find);
  return find(object);
}

/** Whether an object's name or its class is a radio's. */
export const isObjectOfRadio = (file: SourceFile, object: string): boolean =>
  [object, ...findClasses(file, object)].some((name) => namesRadio(name) || looksLikeRadio(name) || isKnownClass(name));

/** Whose a name is, by the nearest of the objects, sections and function around it that tells. */
function findSubject(file: SourceFile, { owners, statement }: Place): 'radio' | 'other' | undefined {
  const around = [...owners.toReversed(), ...listBlocks(statement.block).map(({ name }) => name)];
  const nearest = around.filter(Boolean).slice(0, 2);
  nearest.splice(1, 0, ...findClasses(file, owners.at(-1) ?? '').slice(0, 1));
  // The last word of a name says what it is: `rx_radio` is a radio, and `radio_led` is none.
  for (const word of nearest.flatMap((name) => splitWords(name).reverse())) {
    if (namesOtherSubject(word)) return 'other';
    if (namesRadio(word)) return 'radio';
  }
  return undefined;
}

/** Whether what stands around a name makes it a motor's, a battery's or a display's. */
export function isOfOtherSubject(file: SourceFile, place: Place): boolean {
  const subject = findSubject(file, place);
  if (subject) return subject === 'other';
  // A file of data is named after its board, which may well have a display in its name.
  return !file.language.isData && namesOtherSubject(baseName(file.path).replace(/rx|receiver|sensor/gi, ''));
}

/** The role of a name where it stands. A bare "power" needs a radio around it. */
export function findRoleInPlace(file: SourceFile, name: string, place: Place): Role | undefined {
  const role = findRole(name);
  if (!role || role.isSure) return role;
  if (isOfOtherSubject(file, place)) return undefined;
  return findSubject(file, place) === 'radio' || file.isAboutRadio ? role : undefined;
}
