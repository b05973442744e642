import type { Source } from '../../../contract/table-notes';
import { concernsPower, isPowerName, isVariant } from '../../../vocabulary/names';
import type { Key, Setting } from '../../../vocabulary/settings/setting';
import type { Inert, Part } from '../../ledger';
import type { Table } from '../../table';
import { type Mention, makeMentionId, type SourceDocument, type Value } from './document';
import { readDrivers } from './drivers';
import { convertToDbm, type Figure } from './figure';
import { feedsLibrary } from './settings';

export const HARMLESS: Inert = { what: 'names that look like a power, and that the SDK does not send with' };

const NUMBER = /(?<![\w.])(?:[-+] ?)?\d[\w.]*/g;
const SWITCH_OR_REGISTER = /^(?:= )?(?:true|false|0x\w{3,})$/;

const identifyValue = ({ source, figure }: Value): string => makeMentionId(source, `${figure}`);

/** A mention as the gate compares it. A power may fall freely, but any change to a drive needs a reviewer. */
function toPart({ name, key, text }: Mention, values: Value[], isDrive: boolean): Part {
  const figures = values.flatMap(({ figure }) => figure ?? []);
  const shown = key.includes('(') ? name : key;
  // The key counts too: in code a bare "power" can be anything, but the path radio.power says more.
  const isPower = !isDrive && (isPowerName(name) || isPowerName(key)) && !SWITCH_OR_REGISTER.test(text);
  if (isPower && figures.length > 0) {
    // The figures stand apart from the text, so that one which only falls is no change.
    const rest = figures.length === values.length ? '' : text.replace(NUMBER, '#');
    return { name: shown, value: rest, powers: figures };
  }
  const showsItsFigures = figures.length === 0 || figures.join() === text;
  return { name: shown, value: showsItsFigures ? text : `${text} (${figures})` };
}

/** Leaves, as unread, each name that may move the power and that went into none of the values `read`. */
export function accountForNames(
  documents: SourceDocument[],
  read: Value[],
  settings: Partial<Setting>[],
  table: Table,
): void {
  const { key: ownKey } = table.options;
  const usedMentions = new Set(read.flatMap(({ via }) => via));
  const usedValues = new Set(read.map(identifyValue));
  const isCopy = (values: Value[]): boolean =>
    values.length > 0 && values.every((value) => value.figure !== undefined && usedValues.has(identifyValue(value)));
  const isDrive = (name: string): boolean => settings.some(({ drives }) => drives?.test(name));
  const isInert = ({ name, key }: Mention): boolean =>
    settings.some(({ inert }) => inert?.test(name) || inert?.test(key));
  const isWanted = (name: string): boolean =>
    concernsPower(name) || isDrive(name) || (ownKey !== undefined && isVariant(name, ownKey));
  const seen = new Set<string>();
  for (const mention of documents.flatMap((document) => document.mentions(isWanted))) {
    const { id, name, source } = mention;
    const values = mention.values();
    const part = toPart(mention, values, isDrive(name));
    // Several builds share most of their lines, and each line is to be listed once.
    const content = JSON.stringify([id, part]);
    if (documents.length > 1 && seen.has(content)) continue;
    seen.add(content);
    if (usedMentions.has(id) || isCopy(values)) table.take(source, part.name);
    else if (isInert(mention)) table.inert(source, HARMLESS);
    else table.leave(source, part);
  }
}

/** Leaves, as unread, what the code does with the keys that may change their effect. */
export function accountForUses(documents: SourceDocument[], keys: Key[], isKnown: boolean, table: Table): void {
  const uses = documents.flatMap((document) => keys.flatMap((key) => document.uses(key)));
  for (const { name, text, source, mayGo, isGap } of new Map(uses.map((use) => [JSON.stringify(use), use])).values()) {
    // A well-known setting has its default for a gap. Another key's gap may be a power, and so gets a warning.
    if (!isGap || !isKnown) table.leave(source, { name, value: text, mayGo, powers: isGap && [] });
  }
  if (isKnown) return;
  for (const key of keys) {
    const [value] = documents.filter((document) => document.mayLack?.([key])).flatMap((document) => document.find(key));
    if (value) table.leave(value.source, { name: `a build or a run without ${value.name}`, mayGo: true });
  }
}

/** The calls of a library whose names do not look like a power, as `begin` does not. Others are mentions already. */
function listHiddenCalls(figures: Figure[]): { source: Source; part: Part }[] {
  return figures.flatMap((figure) => {
    const dbm = convertToDbm(figure);
    if (!figure.call || concernsPower(figure.call.name)) return [];
    const value = figure.unknown ? figure.call.text : '';
    return { source: figure.call.source, part: { name: figure.name, value, powers: dbm === undefined ? [] : [dbm] } };
  });
}

/** Leaves, as unread, each radio of the file besides this one, and its calls. Another radio of the set may take them. */
export function accountForOtherRadios(
  present: Setting[],
  own: Partial<Setting>,
  read: Figure[],
  documents: SourceDocument[],
  table: Table,
): void {
  const readValues = new Set(read.map(({ source }) => makeMentionId(source, '')));
  const isRead = ({ source, isDefault }: Figure): boolean => !isDefault && readValues.has(makeMentionId(source, ''));
  for (const setting of present) {
    const { id, title } = setting;
    const name = `the radio of ${title}`;
    const hint = `add a radio with "setting": "${id}", or if the device has none, put "${name}" in "ignore" in the set's table`;
    const figures = documents.flatMap((document) => readDrivers(setting, document, table));
    // A set's key can name the very figure that the library is handed.
    const isOwn =
      id === own.id || (own.id === undefined ? figures.some(isRead) : feedsLibrary(setting, [own], documents, table));
    if (isOwn) table.take(1, name);
    else table.leave({ ...table.at(1), hint }, { name, powers: [] });
    const unread = id === own.id ? [] : figures.filter((figure) => !isOwn || !isRead(figure));
    for (const { source, part } of listHiddenCalls(figures.filter((figure) => !unread.includes(figure))))
      table.take(source, part.name);
    // One warning is enough for a radio that is unread as a whole.
    for (const { source, part } of listHiddenCalls(unread))
      table.leave(source, { ...part, group: name, isBounded: isOwn ? undefined : true });
  }
}
