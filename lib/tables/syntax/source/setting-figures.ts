import type { RangeMHz } from '../../../contract/table';
import type { Source } from '../../../contract/table-notes';
import { describeKey, type Power, type Quantity, type Setting } from '../../../vocabulary/settings/setting';
import type { Table } from '../../table';
import { findFirstSet, type SettingContext, type SourceDocument, type Value } from './document';
import { readDrivers } from './drivers';
import { type Figure, toFigure } from './figure';
import { SUM } from './occurrences';
import { pairWithTerms } from './pairing';
import { addTerms, type StatedTerm } from './terms';

type ValueOrDefault = Value & Pick<Figure, 'isDefault' | 'signs'>;

/** The values of a quantity, and the SDK's default where a build may leave it unset. That is reported at `start`. */
function listValues(
  { keys, byDefault, when }: Quantity,
  document: SourceDocument,
  start: Source,
  context?: SettingContext,
): ValueOrDefault[] {
  const values = keys.flatMap((key) => document.find(key));
  if (byDefault === undefined) return values;
  const sign = findFirstSet(when, document);
  const isAbsent = values.length === 0;
  const countsDefault = isAbsent ? !when || sign : document.mayLack?.(keys, context);
  if (!countsDefault) return values;
  const [usualKey] = keys;
  const name = describeKey(usualKey);
  const cause = isAbsent ? 'is not set' : 'may be left unset, in some build or on some way through the code';
  const standIn: ValueOrDefault = {
    name,
    figure: byDefault,
    unit: 'dbm',
    levels: typeof usualKey === 'object' ? usualKey : undefined,
    source: sign?.source ?? start,
    doubt: `${name} ${cause}, so the SDK's default of ${byDefault} counts`,
    via: [],
    isDefault: true,
    signs: sign && when?.filter((key) => document.find(key).length > 0),
  };
  return [...values, standIn];
}

/** Adds the region and the frequencies that stand in the same call as each power. */
function addRegions(figures: Figure[], { row }: Power, document: SourceDocument): Figure[] {
  if (!row) return figures;
  const indexByCall = (key: string): Map<object, Value> =>
    new Map(
      document
        .find(key)
        .flatMap((value) => (value.group ? [[value.group, value] as const] : []))
        .reverse(),
    );
  const columns = [row.region, row.lowMHz, row.highMHz].map(indexByCall);
  return figures.map((figure) => {
    const [region, low, high] = columns.map((column) => figure.group && column.get(figure.group));
    const frequencyMHz: RangeMHz | undefined = low?.figure && high?.figure ? [low.figure, high.figure] : undefined;
    return { ...figure, frequencyMHz, region: region?.word, name: region?.word ?? figure.name };
  });
}

/** Where the SDK takes no more than some power, that stands in for a value that is not known. */
function boundUnknown(figure: Figure, { mostDbm }: Setting): Figure {
  if (figure.figure !== undefined || mostDbm === undefined) return figure;
  const doubt = `${figure.name} is not known (${figure.unknown}), so the SDK's highest of ${mostDbm} dBm counts`;
  return { ...figure, figure: mostDbm, unit: 'dbm', doubt };
}

/** A power may be set by a key, by a call, or by both at once. One of them is enough to replace the other's default. */
function joinFigures(ofKeys: Figure[], ofDrivers: Figure[]): Figure[] {
  const isStated = ({ isDefault }: Figure): boolean => !isDefault;
  if (!ofKeys.some(isStated) && ofDrivers.length > 0) return ofDrivers;
  if (!ofDrivers.some(isStated)) return ofKeys;
  // A named level is found wherever it stands, and so also in the call that takes it.
  const isRepeat = ({ source, figure }: Figure): boolean =>
    ofDrivers.some(
      (other) => other.figure === figure && other.source.line === source.line && other.source.file === source.file,
    );
  return [...ofKeys.filter((figure) => !isRepeat(figure)), ...ofDrivers];
}

/** Whether a value is the code's own sum of a power and a term, which would then be added twice. */
function addsTerm({ useName, text = '' }: Value, { terms = [] }: Setting): boolean {
  const keys = terms.flatMap(({ quantities }) => quantities.flatMap((quantity) => quantity.keys));
  return useName?.startsWith(SUM) === true && keys.some((key) => text.includes(describeKey(key)));
}

/** Every power that a setting can have in one document. */
export function readFigures(setting: Setting, document: SourceDocument, table: Table): Figure[] {
  const start = table.at(1);
  const from = findFirstSet(setting.signs, document)?.source ?? start;
  const context = { keys: setting.powers.flatMap(({ keys }) => keys), platformMacros: setting.platformMacros };
  const readPower = (power: Power): Figure[] => {
    const values = listValues(power, document, from, context).filter((value) => !addsTerm(value, setting));
    return addRegions(
      values.map((value) => toFigure(value, power)),
      power,
      document,
    );
  };
  const stated = joinFigures(setting.powers.flatMap(readPower), readDrivers(setting, document, table));
  const [usual] = setting.powers;
  // Where nothing tells which of the powers applies, the first one's default does.
  const figures = stated.length > 0 || !usual ? stated : readPower({ ...usual, when: undefined });
  const terms = (setting.terms ?? []).map(
    (term): StatedTerm => ({
      term,
      values: term.quantities
        .flatMap((quantity) => listValues(quantity, document, from))
        .filter(({ useName }) => !useName?.startsWith(SUM)),
    }),
  );
  return pairWithTerms(figures, terms, document).map((pairing) =>
    addTerms(boundUnknown(pairing.figure, setting), pairing.terms, setting.isFloored),
  );
}
