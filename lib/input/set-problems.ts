import { isDay } from '../contract/dates';
import { LIMITS } from '../contract/limits';
import type { Antenna } from '../contract/product';
import type { ApprovedBand, Bounds, MeasurementSet, Waiver } from '../contract/set';
import type { Problem } from '../contract/verdict';
import { quoted } from '../parse/input-error';
import { isRecord } from '../parse/json';
import { TOO_MANY_ROWS } from '../parse/json-scan';
import { inEach, radioProblems, rangeProblems, statedProblems } from './radio-problems';

const WAIVER_BOUNDS: Record<Waiver['code'], (keyof Bounds)[]> = {
  'near-field': [],
  'margin-too-small': ['minMarginDb', 'minMarginCm'],
  'power-increased': ['maxIncreaseDb'],
};

const unknownRadio = (id: unknown, ids: string[], path: string): Problem[] =>
  typeof id === 'string' && !ids.includes(id)
    ? [{ message: `there is no radio ${quoted(id)}; write one of ${ids.map(quoted).join(', ')}`, path }]
    : [];

function waiverProblems(waiver: Waiver, path: string, ids: string[]): Problem[] {
  const problems = unknownRadio(waiver.radio, ids, `${path}/radio`);
  const { expires, reason } = waiver;
  if (typeof expires === 'string' && /^\d{4}-\d{2}-\d{2}$/.test(expires) && !isDay(expires)) {
    problems.push({ message: `there is no day ${expires}; write a real date as YYYY-MM-DD`, path: `${path}/expires` });
  }
  if (typeof reason === 'string' && reason && !reason.trim()) {
    problems.push({ message: 'the reason is blank; say why the finding is acceptable', path: `${path}/reason` });
  }
  const own = Object.entries(WAIVER_BOUNDS).find(([code]) => code === waiver.code)?.[1];
  if (!own) return problems;
  const given = Object.values(WAIVER_BOUNDS)
    .flat()
    .filter((bound) => waiver[bound] !== undefined);
  if (own.length > 0 && !given.some((bound) => own.includes(bound))) {
    problems.push({
      message: `a waiver of ${waiver.code} must state the bound that it grants; add "${own.join('" or "')}"`,
      path,
    });
  }
  const ceiling = waiver.code === 'power-increased' ? 'minMarginDb' : undefined;
  for (const bound of given.filter((key) => !own.includes(key) && key !== ceiling)) {
    problems.push({
      message: `"${bound}" means nothing in a waiver of ${waiver.code}; remove it`,
      path: `${path}/${bound}`,
    });
  }
  return problems;
}

function approvedBandProblems({ bandMHz, maxPowerDbm, maxEirpDbm }: ApprovedBand, path: string): Problem[] {
  const message = 'an approved band needs "maxPowerDbm" with "maxGainDbi", or "maxEirpDbm"';
  return [
    ...rangeProblems(bandMHz, `${path}/bandMHz`),
    ...((maxPowerDbm ?? maxEirpDbm) === undefined ? [{ message, path }] : []),
  ];
}

function groupProblems(groups: MeasurementSet['simultaneous'], path: string, ids: string[]): Problem[] {
  return (Array.isArray(groups) ? groups.slice(0, LIMITS.groups) : []).flatMap((group, index) =>
    (Array.isArray(group) ? group.slice(0, LIMITS.radios) : []).flatMap((id, place) => {
      const at = `${path}/${index}/${place}`;
      const repeated = typeof id === 'string' && group.indexOf(id) < place;
      return repeated
        ? [{ message: `radio ${quoted(id)} is in this group twice; list it once`, path: at }]
        : unknownRadio(id, ids, at);
    }),
  );
}

/** What the schema cannot say about a set. `emptyRadios` may have no rows. */
export function setProblems(value: unknown, path = '', emptyRadios: unknown[] = []): Problem[] {
  if (!isRecord(value)) return [];
  const set = value as Partial<MeasurementSet>;
  const ids: string[] = [];
  let rows = 0;
  const ofRadios = inEach(set.radios, `${path}/radios`, (radio, at) => {
    const problems = radioProblems(radio, at, emptyRadios.includes(radio.id));
    if (radio.evaluated || radio.thresholds) problems.push(...statedProblems(radio, at));
    rows += Array.isArray(radio.measurements) ? radio.measurements.length : 0;
    if (typeof radio.id !== 'string' || ids.length > LIMITS.radios) return problems;
    if (ids.includes(radio.id)) {
      problems.push({
        message: `the radio id ${quoted(radio.id)} is used twice; give each radio its own`,
        path: `${at}/id`,
      });
    } else ids.push(radio.id);
    return problems;
  });
  return [
    ...(rows > LIMITS.rows ? [{ message: TOO_MANY_ROWS, path: `${path}/radios` }] : []),
    ...ofRadios,
    ...[set.unusedBandsMHz ?? []]
      .flat()
      .slice(0, LIMITS.groups)
      .flatMap((range, index) => rangeProblems(range, `${path}/unusedBandsMHz/${index}`)),
    ...inEach(set.approved?.bands, `${path}/approved/bands`, approvedBandProblems),
    ...inEach(set.product?.antennas as Antenna[] | undefined, `${path}/product/antennas`, ({ radio }, at) =>
      unknownRadio(radio, ids, `${at}/radio`),
    ),
    ...groupProblems(set.simultaneous, `${path}/simultaneous`, ids),
    ...inEach(set.waivers, `${path}/waivers`, (waiver, at) => waiverProblems(waiver, at, ids)),
  ];
}

/** For interfaces that never open a path. */
export function tableProblems(value: unknown, path = ''): Problem[] {
  const set = (isRecord(value) ? value : {}) as Partial<MeasurementSet>;
  const refusals = <Holder>(holder: Holder, keys: (keyof Holder & string)[], at: string): Problem[] =>
    keys
      .filter((key) => holder[key] !== undefined)
      .map((key) => ({
        message: `"${key}" names a file, which is never opened here; send the output of \`mpe-gate resolve\` instead`,
        path: `${at}/${key}`,
      }));
  return [
    ...refusals(set, ['extends'], path),
    ...inEach(set.radios, `${path}/radios`, (radio, at) => refusals(radio, ['table', 'watch'], at)),
  ];
}
