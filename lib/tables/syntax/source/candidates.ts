import type { Candidate } from '../../../contract/candidate';
import { groupedBy } from '../../../contract/grouped';
import { parsePlace } from '../../../vocabulary/libraries/driver';
import { inUnit } from '../../../vocabulary/libraries/scale';
import { isLevelName, isLikelyName } from '../../../vocabulary/names';
import { MOST_STEPS_IN_USE, readStepDbm, saysDbm } from '../../../vocabulary/own-drivers';
import type { Setting } from '../../../vocabulary/settings/setting';
import type { Lead } from '../../scan/lead';
import type { Table } from '../../table';
import { findFirstSet, type Mention, type SourceDocument, type Value } from './document';
import { convertToDbm, type Figure } from './figure';
import { readFigures } from './setting-figures';
import { findPresentSettings } from './settings';

/** Past this no unit makes a transmit power of a figure. */
const HIGHEST_FIGURE = 4000;

/** Registers, opcodes, masks and switches are written so, and powers hardly ever. */
const IS_CODE = /0[xX]|<<|->|[?|&]|^(?:= )?(?:true|false)$/;

const HOLDS_CONSTANT = /\b\d|[A-Z]{2}/;

const POWER_VARIABLE = /pow|pwr|txp|Pow|Pwr/;

const locateFile = ({ input, options }: Table): Pick<Candidate, 'file' | 'format'> => ({
  file: input.file,
  format: options.format ?? 'text',
});

/** A figure that is not known counts as the highest. */
const findHighest = (figures: Figure[]): Figure =>
  figures.reduce((a, b) => ((convertToDbm(b) ?? Infinity) > (convertToDbm(a) ?? Infinity) ? b : a));

/** The calls that a setting names among its keys, as `WiFi.setTxPower(1)`, and whose argument is not known. */
function linkKeyCalls({ powers, mostDbm }: Setting, documents: SourceDocument[]): Map<string, Figure['call']> {
  const links = new Map<string, Figure['call']>();
  for (const { keys, unit = 'dbm' } of powers) {
    for (const key of keys.filter((other) => typeof other === 'string')) {
      const { kind, object, name, argument } = parsePlace(key);
      const calls = kind === 'call' ? documents.flatMap(({ code }) => code?.listCalls(name) ?? []) : [];
      const open = calls
        .filter((call) => (object ?? call.object) === call.object)
        .map((call) => ({ source: call.source, given: call.findArgument(argument) }))
        .find(({ given }) => given?.values.some(({ unknown }) => unknown));
      if (open)
        links.set(key, {
          name,
          source: open.source,
          text: open.given?.text ?? '',
          scale: { ...inUnit(unit), mostDbm },
        });
    }
  }
  return links;
}

/** What `scan` needs to follow a library's calls into other files. */
function describeCalls(highest: Figure, figures: Figure[]): Partial<Lead> {
  const open = figures.flatMap(({ call, unknown }) => (call && unknown ? call : []));
  const missing = figures.flatMap(({ missing = [], missingForFrequency = [] }) =>
    [missing, missingForFrequency].flat(),
  );
  const { call } = figures.find((figure) => figure.call && figure.unknown) ?? highest;
  if (!call) return { missing };
  const value = open.length > 0 ? 'unknown' : 'known';
  const known = figures.filter(({ unknown, isDefault }) => !unknown && !isDefault);
  return {
    call: { ...call.source, name: call.name, value, mostDbm: call.scale.mostDbm },
    missing,
    open,
    variables: known.flatMap((figure) => /^[\s(]*([a-z_]\w*)/i.exec(figure.call?.text ?? '')?.[1] ?? []),
    known: known.map((figure) => ({ dbm: convertToDbm(figure) as number, source: figure.source })),
  };
}

/** The highest power of each build, where a file describes several that differ. */
function compareBuilds(setting: Setting, documents: SourceDocument[], table: Table): Lead['environments'] {
  const builds = documents.flatMap((document): [string, number | null][] => {
    const figures = readFigures(setting, document, table);
    const name = /^\[env:(.+)\]$/.exec(document.name ?? '')?.[1];
    return name && figures.length > 0 ? [[name, convertToDbm(findHighest(figures)) ?? null]] : [];
  });
  return new Set(builds.map(([, dbm]) => dbm)).size > 1 ? Object.fromEntries(builds) : undefined;
}

function describeSetting(setting: Setting, figures: Figure[], documents: SourceDocument[], table: Table): Lead {
  const stated = figures.filter(({ isDefault, drive }) => !isDefault || drive);
  const highest = findHighest(stated.length > 0 ? stated : figures);
  const isLifted = documents.some((document) => findFirstSet(setting.lifts, document));
  const links = figures.some(({ unknown }) => unknown) ? linkKeyCalls(setting, documents) : undefined;
  const linked = figures.map((figure) => ({ ...figure, call: figure.call ?? links?.get(figure.name) }));
  const steps = new Set(stated.filter(({ levels }) => levels).map(({ figure }) => figure));
  const needs: Candidate['needs'] = [];
  if (!setting.bandMHz && !figures.every(({ frequencyMHz }) => frequencyMHz)) needs.push('frequency');
  if (!setting.isOutput) needs.push('amplifier');
  return {
    file: highest.source.file,
    line: highest.source.line,
    format: locateFile(table).format,
    maxDbm: isLifted ? null : (convertToDbm(findHighest(figures)) ?? null),
    isUncertain: (highest.unknown !== undefined && !highest.levels) || steps.size > MOST_STEPS_IN_USE,
    kind: stated.length > 0 ? 'setting' : 'default',
    setting: setting.id,
    title: setting.title,
    needs,
    environments: documents.length > 1 ? compareBuilds(setting, documents, table) : undefined,
    ...describeCalls(highest, linked),
  };
}

/** Whether a mention holds one of LoRaMac-node's indices, and not a project's own constant of such a name. */
export function holdsIndex({ text }: Mention, document: SourceDocument): boolean {
  const index = /\bTX_POWER_\d+\b/.exec(text)?.[0];
  return index !== undefined && document.find(index).length === 0;
}

/** Of a call's arguments, the one with the highest figure: the others are mostly switches, pins and roles. */
function chooseKey({ key, name }: Mention, documents: SourceDocument[]): string {
  const count = Number(/\((\d+)\)$/.exec(key)?.[1] ?? 0);
  if (count < 2) return key;
  const keys = Array.from({ length: count }, (_, index) => `${name}(${index + 1})`);
  const findTop = (other: string): number =>
    documents
      .flatMap((document) => document.find(other))
      .reduce((top, value) => Math.max(top, mayBePower(value) ? (value.figure ?? 0) : -Infinity), -Infinity);
  const tops = keys.map(findTop);
  return keys[tops.lastIndexOf(Math.max(...tops))] ?? key;
}

/** A plain figure of a likely size, or a constant with a power's name from a header that is not at hand. */
function mayBePower({ figure, levels, word, missing = '' }: Value): boolean {
  if (word === 'true' || word === 'false') return false;
  if (figure !== undefined) return !levels && Math.abs(figure) <= HIGHEST_FIGURE;
  const isConstant = missing === missing.toUpperCase() || isLevelName(missing);
  return isConstant && isLikelyName(missing);
}

/** The highest of the mentions of one key. None if no value of theirs can be a power. */
function describeName(mentions: Mention[], documents: SourceDocument[], table: Table): Candidate[] {
  const { file, format } = locateFile(table);
  const found = mentions
    .filter(({ text, source }) => source.file === file && !IS_CODE.test(text))
    // A call whose power is a variable is slow to evaluate, and a variable that is set here is listed by itself.
    .filter(({ key, text }) => !key.includes('(') || (HOLDS_CONSTANT.test(text) && !POWER_VARIABLE.test(text)))
    .flatMap((mention) => mention.values().flatMap((value) => (mayBePower(value) ? { mention, value } : [])));
  if (found.length === 0) return [];
  const { mention, value } = found.reduce((a, b) =>
    (b.value.figure ?? -Infinity) > (a.value.figure ?? -Infinity) ? b : a,
  );
  const { source } = mention;
  const key = chooseKey(mention, documents);
  const isInDbm = /dbm$/i.test(key) && saysDbm(key) && readStepDbm(key) === undefined;
  const needs: Candidate['needs'] = isInDbm ? ['frequency', 'amplifier'] : ['unit', 'frequency', 'amplifier'];
  const maxDbm = isInDbm ? (value.figure ?? null) : null;
  return [{ file, line: source.line, format, key, maxDbm, kind: 'name', figure: value.figure, needs }];
}

const isWorthListing = (name: string): boolean => isLikelyName(name) && !isLevelName(name);

/** The well-known settings of a file, and the other names in it that look like a transmit power. With `ids`, only those settings. */
export function listCandidates(documents: SourceDocument[], table: Table, ids?: string[]): Lead[] {
  const settings = findPresentSettings(documents, table, ids);
  const readings = settings
    .map((setting) => ({
      setting,
      figures: documents.flatMap((document) => readFigures(setting, document, table)),
    }))
    .filter(({ figures }) => figures.length > 0);
  const described = readings.map(({ setting, figures }) => describeSetting(setting, figures, documents, table));
  if (ids) return described;
  const used = new Set(readings.flatMap(({ figures }) => figures).flatMap(({ via }) => via));
  const belongsToSetting = ({ id, name }: Mention): boolean =>
    used.has(id) || settings.some(({ inert, drives }) => inert?.test(name) || drives?.test(name));
  const others = documents
    .flatMap((document) => document.mentions(isWorthListing).filter((mention) => !holdsIndex(mention, document)))
    .filter((mention) => !belongsToSetting(mention));
  return [
    ...described,
    ...groupedBy(others, ({ key }) => key).flatMap((mentions) => describeName(mentions, documents, table)),
  ];
}
