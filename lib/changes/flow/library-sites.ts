import { findSetters, isCommonMethod, looksLikeRadio, type Setter } from '../../vocabulary/calls';
import { findRole, LESS, MORE, type Sense, UNKNOWN, UNORDERED } from '../../vocabulary/roles';
import type { SourceFile } from '../source-file';
import type { Binding } from '../syntax/bindings';
import { splitItems } from '../syntax/tokens';
import { makeSite, type Site } from './site';
import { findClasses } from './surroundings';

const SENSES = { more: MORE, less: LESS, unordered: UNORDERED };

/** The sense on which all of these libraries agree. */
function agreeOnSense(setters: Setter[]): Sense {
  const [only, ...others] = new Set(setters.map(({ scale }) => SENSES[scale.higherIs]));
  return only && others.length === 0 ? only : UNKNOWN;
}

/** Of the libraries that have such a call, those that the file names, or else all that may be meant. */
function findMeantSetters(file: SourceFile, { name, owners }: Binding): Setter[] {
  const object = owners.at(-1) ?? '';
  const setters = findSetters(name).filter((setter) => setter.kind === 'call' && (setter.object ?? object) === object);
  if (setters.length === 0) return [];
  const classes = findClasses(file, object);
  const declared = setters.filter(({ driver }) => classes.some((word) => driver.classes?.test(word)));
  if (declared.length > 0) return declared;
  if (!isCommonMethod(name)) return setters;
  // Most radios take the power late among the arguments of `begin`, and a few early, where the others take something else.
  const latest = Math.max(...setters.map(({ argument }) => Number(argument) || 0));
  return looksLikeRadio(object) ? setters.filter(({ argument }) => argument === latest) : [];
}

/** The arguments that a known radio library takes as a power. Undefined if the call is none of a library's. */
export function readLibraryCall(file: SourceFile, binding: Binding): Site[] | undefined {
  const items = splitItems(binding.value);
  const findIndex = ({ argument }: Setter): number =>
    Number(argument) < 0 ? items.length + Number(argument) : Number(argument) - 1;
  const setters = findMeantSetters(file, binding).filter((setter) => items[findIndex(setter)]);
  if (setters.length === 0) return undefined;
  const first = Math.min(...setters.map(findIndex));
  return items.flatMap((value, index) => {
    const own = setters.filter((setter) => findIndex(setter) === index);
    // What follows the power in a setter chooses the amplifier or its pin, as in `setTxPower(20, false)`.
    const isOption = index > first && findRole(binding.name) !== undefined && value[0]?.text !== '&';
    if (own.length === 0 && !isOption) return [];
    const name = index === 0 ? binding.name : `${binding.name}(${index + 1})`;
    return [makeSite(file, binding, { subject: 'power', sense: agreeOnSense(own), name, value, at: value[0]?.start })];
  });
}
