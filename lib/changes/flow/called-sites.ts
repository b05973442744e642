import { isShowing } from '../../vocabulary/handling';
import { isLevelName, namesOtherSubject } from '../../vocabulary/names';
import { countsDown, findRole, MORE, type Role, UNORDERED } from '../../vocabulary/roles';
import { isSetterName, isSetUpName, storesByKey } from '../../vocabulary/verbs';
import type { SourceFile } from '../source-file';
import type { Binding } from '../syntax/bindings';
import { findFunction } from '../syntax/outline';
import { splitItems, type Token } from '../syntax/tokens';
import { choosesRegion, mayTakeLevel } from './assigned-sites';
import { readLibraryCall } from './library-sites';
import { hasFigure, makeSite, type Site } from './site';
import { findRoleInPlace, isOfOtherSubject } from './surroundings';
import { isConstantName, isNamedLevel, isSwitch, isTypeName, type Term } from './terms';

function setsPower(site: Site, { isSure }: Role): boolean {
  // A builder's method or a member's initialiser, as in `.tx_power(4)`, has no verb.
  if (!isSetterName(site.name)) return isSure && site.expression.terms.length === 1 && hasFigure(site);
  if (isSure) return true;
  // A bare `setPower(true)` turns a supply on, and so does one that names a rail.
  const { terms } = site.expression;
  return !terms.every(isSwitch) && !terms.some(({ text }) => namesOtherSubject(text) || /_(?:ON|OFF)$/.test(text));
}

/** A call whose name says that it sets a power, a duty or a region. */
function readSetter(file: SourceFile, binding: Binding): Site | undefined {
  const role = findRoleInPlace(file, binding.name, binding);
  if (!role) return undefined;
  // With several arguments, it is not known that the one which fell is the power.
  const sense = splitItems(binding.value).length > 1 ? { up: role.sense.up, down: 'changed' as const } : role.sense;
  const site = makeSite(file, binding, { subject: role.subject, sense });
  if (role.subject === 'power') return setsPower(site, role) ? site : undefined;
  if (!isSetterName(binding.name)) return undefined;
  if (role.subject === 'region') return choosesRegion(site, role) ? site : undefined;
  return hasFigure(site) || site.expression.terms.some(isSwitch) ? site : undefined;
}

/** The role of a text or a constant that says where the next argument goes. */
function findKeyRole(file: SourceFile, binding: Binding, key: Token): Role | undefined {
  const isKey = key.kind === 'string' ? /^[\w.:/-]+$/.test(key.text) : storesByKey(binding.name, key.text);
  const role = isKey && !isLevelName(key.text) ? findRoleInPlace(file, key.text, binding) : undefined;
  return role?.isSure || (role && key.kind === 'string' && binding.form === 'call' && role.subject === 'power')
    ? role
    : undefined;
}

/** A handle or a namespace may come before the key. */
const LATEST_KEY = 3;

/** A key with its value after it: `{ "RF_POWER", 11 }`, `getInt("tx_pwr", 8)`, `write(REG_PA_CONFIG, 0x8F)`. */
function readKeyed(file: SourceFile, binding: Binding): Site | undefined {
  const items = splitItems(binding.value);
  for (const [index, item] of items.slice(0, -1).slice(0, LATEST_KEY).entries()) {
    // Arduino wraps a text, as in `F("txpwr")`.
    const key = item.at(-1)?.inner[0] ?? (item.at(-1) as Token);
    const role = findKeyRole(file, binding, key);
    if (!role) continue;
    const next = items[index + 1] as Token[];
    const known = { subject: role.subject, sense: role.sense, name: key.text, at: key.start, owners: [] };
    if (key.kind !== 'string')
      return role.subject === 'power' ? makeSite(file, binding, { ...known, value: next }) : undefined;
    // A table of settings has the default and its bounds somewhere after the name.
    const value = binding.value.slice(binding.value.indexOf(next[0] as Token));
    const site = makeSite(file, binding, { ...known, value, isDoubtful: true, isPassedOn: true });
    return site.expression.terms.some(
      (term) =>
        !term.isPassed && !term.isIndex && (term.figure || (isConstantName(term) && /^get/i.test(binding.name))),
    )
      ? site
      : undefined;
  }
  return undefined;
}

function isPowerTerm(term: Term): boolean {
  const role = term.kind === 'name' && !term.isPassed ? findRole(term.text) : undefined;
  return isNamedLevel(term) || (role?.isSure === true && role.sense === MORE);
}

/** The arguments of a call such as `init` that are powers by their own names, or by being levels. */
function readPassedPowers(file: SourceFile, binding: Binding): Site[] {
  if (!isSetUpName(binding.name) || !mayTakeLevel(binding.name)) return [];
  return splitItems(binding.value)
    .map((value, index) =>
      makeSite(file, binding, {
        subject: 'power',
        sense: MORE,
        name: `${binding.name}(${index + 1})`,
        value,
        isPassedOn: true,
      }),
    )
    .filter(({ value, expression }) => value[0]?.text !== '&' && expression.terms.some(isPowerTerm));
}

/** Whether a call is none of a radio's, although its name would do for one. */
function isOfOtherDevice(file: SourceFile, binding: Binding): boolean {
  // An inverter has an output power too.
  const isCommon = /^set_?(?:output_?|max_?)?power(?:_?level)?$/i.test(binding.name);
  const isSupply = binding.value.length === 1 && /^(?:true|false|on|off)$/i.test(binding.value[0]?.text ?? '');
  return isCommon && (isSupply || isOfOtherSubject(file, binding));
}

/** `lorawan.txp.set(5)` is read as `lorawan.set_txp(5)`. */
function nameSetter(binding: Binding): Binding {
  const { name, owners } = binding;
  if (name !== 'set' || owners.length === 0) return binding;
  return { ...binding, name: `set_${owners.at(-1)}`, owners: owners.slice(0, -1) };
}

/** The sites of a call, or of a row of a table. */
export function readCall(file: SourceFile, binding: Binding): Site[] {
  const isLogged = binding.within.some(isShowing);
  if (binding.form === 'row') return [(!isLogged && readKeyed(file, binding)) || []].flat();
  // Outside a function, C only declares.
  const isDeclaration = binding.value.some(isTypeName) && !findFunction(binding.statement);
  if (isDeclaration || isShowing(binding.name) || isOfOtherDevice(file, binding)) return [];
  const own = readSetter(file, nameSetter(binding)) ?? (isLogged ? undefined : readKeyed(file, binding));
  const sites = readLibraryCall(file, binding) ?? (own ? [own] : readPassedPowers(file, binding));
  // As in `LoRaWAN.setTxPower(5)`, where the figure is likely an index.
  return binding.owners.some(countsDown) ? sites.map((site) => ({ ...site, sense: UNORDERED })) : sites;
}
