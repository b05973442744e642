import { overlaps } from '../../../contract/bands';
import type { TableFormat } from '../../../contract/table';
import { quoted } from '../../../parse/input-error';
import { SETTINGS } from '../../../vocabulary/settings/index';
import type { Power, Quantity, Setting } from '../../../vocabulary/settings/setting';
import type { Table } from '../../table';
import { findFirstSet, type SourceDocument } from './document';
import { readDrivers, usesDrivers } from './drivers';

/** The well-known settings of a format, each with the keys that it has in that format. */
function adaptSettings(format: TableFormat): Setting[] {
  const addKeys = <Part extends Quantity>(part: Part): Part => ({
    ...part,
    keys: [...part.keys, ...(part.keysIn?.[format] ?? [])],
  });
  return SETTINGS.filter(({ formats }) => formats.includes(format)).map((setting) => ({
    ...setting,
    powers: setting.powers.map(addKeys),
    terms: setting.terms?.map((term) => ({ ...term, quantities: term.quantities.map(addKeys) })),
  }));
}

const BY_FORMAT = new Map<TableFormat | undefined, Setting[]>(
  [...new Set(SETTINGS.flatMap(({ formats }) => formats))].map((format) => [format, adaptSettings(format)]),
);

const listSettings = (table: Table): Setting[] => BY_FORMAT.get(table.options.format) ?? [];

function isPresent({ powers, signs, files, unless }: Setting, document: SourceDocument, path: string): boolean {
  if (powers.some(({ keys }) => keys.some((key) => document.find(key).length > 0))) return true;
  const isOfAnotherSdk = unless && (unless.test(path) || document.mentions((name) => unless.test(name)).length > 0);
  if (isOfAnotherSdk) return false;
  return files?.test(path) === true || findFirstSet(signs, document) !== undefined;
}

/** The well-known settings that a file holds, or leaves at their default. With `ids`, only those are sought. */
export function findPresentSettings(documents: SourceDocument[], table: Table, ids?: string[]): Setting[] {
  const path = table.options.path.replaceAll('\\', '/');
  const sought = listSettings(table).filter(({ id }) => ids?.includes(id) ?? true);
  return sought.filter((setting) =>
    documents.some((document) => isPresent(setting, document, path) || usesDrivers(setting, document, table.options)),
  );
}

/** The well-known power that has this key, with its setting. */
export function findKnownPower(key: string, table: Table): { setting: Setting; power: Power } | undefined {
  for (const setting of listSettings(table)) {
    const power = setting.powers.find(({ keys }) => keys.includes(key));
    if (power) return { setting, power };
  }
  return undefined;
}

function findSettingById(id: string, present: Setting[], table: Table): Setting {
  const known = listSettings(table);
  const setting = known.find((other) => other.id === id);
  if (setting) return setting;
  const choices = (present.length > 0 ? present : known).map((other) => other.id);
  throw table.stopFor(1, `${quoted(id)} is no well-known setting of this format`, { option: 'setting', choices });
}

/** Whether a setting's figure is only what the code hands to a library, as any project's LORA_TX_POWER may be. */
export function feedsLibrary(
  setting: Setting,
  others: Partial<Setting>[],
  documents: SourceDocument[],
  table: Table,
): boolean {
  if (setting.drivers) return false;
  return documents.some((document) => {
    const handed = others.flatMap((other) => readDrivers(other, document, table)).flatMap(({ via }) => via);
    const values = setting.powers.flatMap(({ keys }) => keys.flatMap((key) => document.find(key)));
    return values.length > 0 && values.every(({ via }) => via.some((id) => handed.includes(id)));
  });
}

/**
 * The settings that each need a radio. A set that names none means the one that the file states by keys, if there is
 * one: sets from before the libraries were known stay valid, and get a warning for the other radio.
 */
function keepOwnRadios(present: Setting[], documents: SourceDocument[], table: Table): Setting[] {
  if (table.isPlanning) return present.filter((setting) => !feedsLibrary(setting, present, documents, table));
  const path = table.options.path.replaceAll('\\', '/');
  const byKeys = present.filter((setting) => documents.some((document) => isPresent(setting, document, path)));
  return byKeys.length > 0 ? byKeys : present;
}

/** The one setting that this radio reads. `present` are those of the file, and `suggestKeys` is asked if there is none. */
export function chooseSetting(
  present: Setting[],
  documents: SourceDocument[],
  table: Table,
  suggestKeys: () => string[] | undefined,
): Setting {
  const { setting: wanted, bandMHz } = table.options;
  if (wanted !== undefined) return findSettingById(wanted, present, table);
  const inBand = present.filter((setting) => !bandMHz || overlaps(setting.bandMHz ?? bandMHz, bandMHz));
  const fitting = keepOwnRadios(inBand.length > 0 ? inBand : present, documents, table);
  const [first] = fitting;
  if (!first)
    throw table.stopFor(1, 'this file holds no well-known power setting', { option: 'key', choices: suggestKeys() });
  // A starter set names even its only setting, so that the default still counts once the line is gone.
  if (fitting.length === 1 && !table.isPlanning) return first;
  const transmitters = fitting.map(({ id, radio }) => ({ name: radio, options: { setting: id } }));
  throw table.stopForSeveral(1, 'this file sets the power of several radios', 'setting', transmitters);
}
