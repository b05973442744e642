import { overlaps } from '../../../contract/bands';
import { groupedBy } from '../../../contract/grouped';
import type { RangeMHz, TableOptions } from '../../../contract/table';
import type { Level, Source } from '../../../contract/table-notes';
import { POWER_UNITS } from '../../../rules/units';
import { type Driver, parsePlace } from '../../../vocabulary/libraries/driver';
import type { Scale } from '../../../vocabulary/libraries/scale';
import type { Setting } from '../../../vocabulary/settings/setting';
import type { Table } from '../../table';
import { type Argument, type Call, makeMentionId, type SourceDocument, type Value } from './document';
import { type CodeDocument, listDriverCalls, selectsVariant } from './driver-calls';
import { convertToDbm, type Figure, toFigure } from './figure';
import { joinFrequencies, readFrequencies, type StatedFrequency } from './frequency';

/** A call that hands a driver a power. */
interface Setter {
  call: Call;
  argument: Argument;
  /** As the driver writes it, such as `begin(6)`. */
  place: string;
  scale: Scale;
  driver: Driver;
}

/** What the code does with one driver. */
interface Usage {
  driver: Driver;
  setters: Setter[];
  starts: Call[];
}

/** Undefined for a driver that the code does not use. */
function findUsage(driver: Driver, document: CodeDocument): Usage | undefined {
  const setters = Object.entries(driver.setters).flatMap(([place, scale]) =>
    listDriverCalls(place, driver, document).flatMap(({ call, argument }) =>
      argument ? { call, argument, place, scale, driver } : [],
    ),
  );
  const starts = (driver.starts ?? [])
    .flatMap((place) => listDriverCalls(place, driver, document))
    .map(({ call }) => call);
  const isUsed = setters.length > 0 || starts.length > 0;
  if (!isUsed) return undefined;
  const calls = [...setters.map(({ call }) => call), ...starts];
  return selectsVariant(driver, document.code, calls) ? { driver, setters, starts } : undefined;
}

/** Leaves a fallback only the calls that no other driver has. */
function limitFallback(usages: Usage[]): Usage[] {
  const identify = ({ name, source }: Call): string => makeMentionId(source, name);
  const others = usages.filter(({ driver }) => !driver.isFallback);
  const taken = new Set(
    others.flatMap(({ setters, starts }) => [...setters.map(({ call }) => call), ...starts]).map(identify),
  );
  const isFree = (call: Call): boolean => !taken.has(identify(call));
  return usages.flatMap((usage) => {
    if (!usage.driver.isFallback) return usage;
    const left = {
      ...usage,
      setters: usage.setters.filter(({ call }) => isFree(call)),
      starts: usage.starts.filter(isFree),
    };
    return left.setters.length + left.starts.length > 0 ? left : [];
  });
}

/** Of the drivers for different bands, those for the bands in use. Where no band is known, all may be. */
function keepInBands(usages: Usage[], bands: RangeMHz[]): Usage[] {
  const fitting = bands.flatMap((band) => {
    // The plans overlap, so one that is named exactly goes before the others.
    const same = usages.filter(({ driver }) => `${driver.bandMHz}` === `${band}`);
    return same.length > 0 ? same : usages.filter(({ driver }) => overlaps(driver.bandMHz ?? band, band));
  });
  return fitting.length > 0 ? [...new Set(fitting)] : usages;
}

function listChoices({ figures, toDbm }: Scale): Level[] | undefined {
  return figures?.map((figure) => ({ dbm: toDbm(figure) as number, write: `${figure}` }));
}

/** One value of an argument, with the meaning that its driver gives it. None where it turns out to be no power. */
function convertValue(value: Value, { call, argument, place, scale, driver }: Setter, hasMaximum: boolean): Figure[] {
  const name = place.replace(/^\./, '').replace('(-1)', '');
  const link = { name: call.name, source: call.source, text: argument.text, scale };
  const plain: Figure = { ...value, name, unit: 'dbm', addedDb: 0, call: link };
  if (value.levels) return [{ ...plain, ...toFigure(plain, { keys: [] }), doubt: driver.levelDoubt ?? value.doubt }];
  const dbm = value.figure === undefined ? undefined : scale.toDbm(value.figure);
  if (dbm !== undefined) {
    const unit = scale.unit === 'index' ? 'dbm' : scale.unit;
    return [{ ...plain, unit, figure: POWER_UNITS[unit].fromDbm(dbm), choices: listChoices(scale) }];
  }
  if (scale.isGuess) return [];
  if (value.figure !== undefined && driver.defaultDbm !== undefined) {
    const doubt = `the library refuses ${value.figure} for ${name}, which leaves its default of ${driver.defaultDbm} dBm`;
    return [{ ...plain, figure: driver.defaultDbm, doubt }];
  }
  const unknown = value.unknown ?? `the library refuses ${value.figure}`;
  if (scale.mostDbm === undefined || hasMaximum) return [{ ...plain, figure: undefined, unknown }];
  const doubt = `${name} is not known (${unknown}), so the library's highest of ${scale.mostDbm} dBm counts`;
  return [{ ...plain, figure: scale.mostDbm, unknown, doubt }];
}

/** Where several drivers fit one call, the highest of their readings counts. */
function readSetters(setters: Setter[], hasMaximum: boolean): Figure[] {
  const readings = setters.flatMap((setter) =>
    setter.argument.values.flatMap((value) =>
      convertValue(value, setter, hasMaximum).map((figure) => ({
        id: JSON.stringify([setter.call.source, setter.place, value.source, value.figure]),
        figure,
      })),
    ),
  );
  const rank = (figure: Figure): number => convertToDbm(figure) ?? Infinity;
  return groupedBy(readings, ({ id }) => id).map((group) =>
    group.map(({ figure }) => figure).reduce((a, b) => (rank(b) > rank(a) ? b : a)),
  );
}

/** The highest default of the drivers in use, unless a call is sure to replace it. */
function readDefault(usages: Usage[], isSet: boolean, document: CodeDocument, title: string): Figure[] {
  const [usage] = usages
    .filter(({ driver }) => driver.defaultDbm !== undefined)
    .sort((a, b) => (b.driver.defaultDbm ?? 0) - (a.driver.defaultDbm ?? 0));
  const replacesDefault = ({ driver }: Setter): boolean =>
    driver === usage?.driver || (!driver.selector && !usage?.driver.isStack);
  const setters = usages
    .flatMap((other) => other.setters)
    .filter((setter) => replacesDefault(setter) && (!setter.scale.isGuess || isSet));
  const hasConstant = setters.some(({ place }) => parsePlace(place).kind === 'constant');
  const calls = setters.map(({ call }) => call);
  if (!usage || (isSet && calls.length > 0 && (hasConstant || !document.code.maySkip(calls)))) return [];
  const figure = usage.driver.defaultDbm;
  const source: Source = (usage.starts[0] ?? (usage.setters[0] as Setter).call).source;
  const cause = isSet ? 'the code may skip the calls that set the power' : 'no call sets the power';
  const doubt = `${cause}, so the default of ${title}, ${figure} dBm, counts`;
  return [{ name: 'the default power', figure, unit: 'dbm', addedDb: 0, source, doubt, via: [], isDefault: true }];
}

/** What a document's calls hand a setting's drivers, without any default. */
interface Calls {
  usages: Usage[];
  stated: Figure[];
  frequency: StatedFrequency;
}

function readCalls(setting: Partial<Setting>, source: SourceDocument, options: TableOptions): Calls | undefined {
  if (!source.code || !setting.drivers) return undefined;
  const document = source as CodeDocument;
  const found = setting.drivers.flatMap((driver) => findUsage(driver, document) ?? []);
  if (found.length === 0) return undefined;
  const used = limitFallback(found);
  const frequency = readFrequencies(
    used.map(({ driver }) => driver),
    document,
  );
  const usages = keepInBands(used, [...frequency.ranges, ...(options.bandMHz ? [options.bandMHz] : [])]);
  const setters = usages.flatMap((usage) => usage.setters);
  return { usages, frequency, stated: readSetters(setters, options.hardwareMaxDbm !== undefined) };
}

/** Whether `readDrivers` finds any power. This spares the slow question whether the code may skip its calls. */
export function usesDrivers(setting: Partial<Setting>, document: SourceDocument, options: TableOptions): boolean {
  const { stated = [], usages = [] } = readCalls(setting, document, options) ?? {};
  return stated.length > 0 || usages.some(({ driver }) => driver.defaultDbm !== undefined);
}

/** Every power that a document hands a setting's drivers, and their default. None if it uses none of them. */
export function readDrivers(setting: Partial<Setting>, document: SourceDocument, table: Table): Figure[] {
  const calls = readCalls(setting, document, table.options);
  if (!calls) return [];
  const { usages, stated, frequency } = calls;
  const isSet = stated.length > 0;
  // A scan shows what the calls set, and only a set needs to know whether the default counts beside them.
  const defaults =
    isSet && table.isScanning ? [] : readDefault(usages, isSet, document as CodeDocument, setting.title ?? '');
  // The set's band goes first: it is what the product is certified for, and the code may hop within it.
  const frequencyMHz = (table.options.bandMHz ?? setting.bandMHz) ? undefined : joinFrequencies(frequency);
  return [...stated, ...defaults].map((figure) => ({
    ...figure,
    frequencyMHz,
    missingForFrequency: frequency.missing,
  }));
}
