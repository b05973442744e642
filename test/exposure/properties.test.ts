import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../lib/index';
import { setOf } from '../support/sets';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 2437, numRuns: 400 });
const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10);
const some = (fields) => fc.record(fields, { requiredKeys: [] });

function setsAt(separation, power, rules) {
  const row = fc.record({
    frequencyMHz: fc.constantFrom(450, 915, 1900, 2437, [2402, 2480], 5785, 6500),
    powerDbm: power,
  });
  const radio = fc.tuple(
    fc.record({
      measurements: fc.array(row, { minLength: 1, maxLength: 4 }),
      gainDbi: fc.oneof(tenths(-3, 9), fc.array(tenths(-3, 6), { minLength: 2, maxLength: 4 })),
      powerPerChain: fc.boolean(),
    }),
    some({
      correlated: fc.boolean(),
      toleranceDb: tenths(0, 2),
      amplifierGainDb: tenths(0, 3),
      cableLossDb: tenths(0, 3),
      dutyPercent: tenths(5, 100),
      unwantedEmissions: fc.constant([{ frequencyMHz: 9000, eirpDbm: -25 }]),
    }),
  );
  const more = some({
    rules,
    reflectionFactor: tenths(1, 4),
    method: fc.constant('far-field-0.282'),
    policy: some({ minMarginDb: tenths(0, 3), minMarginCm: tenths(0, 10) }),
  });
  return fc
    .tuple(fc.array(radio, { minLength: 1, maxLength: 3 }), separation, more)
    .map(([radios, separationCm, rest]) =>
      setOf(
        radios.map((parts, index) => Object.assign({ id: `r${index}`, oneBandAtATime: true }, ...parts)),
        { separationCm, ...rest },
      ),
    );
}

const mobile = setsAt(tenths(20, 80), tenths(0, 32), fc.subarray(['fcc', 'ised', 'eu', 'japan'], { minLength: 1 }));
const portable = setsAt(tenths(0.2, 19.9), tenths(-20, 15), fc.constant(['fcc']));

const BANDS = [
  [400, 1000],
  [1800, 2500],
  [5000, 6000],
];
const stated = (rules, fields) =>
  fc
    .tuple(fc.subarray(BANDS, { minLength: 2 }), fc.record(fields))
    .map(([bands, own]) => bands.map((bandMHz) => ({ rules, bandMHz, ...own })));
const ownTerms = some({
  separationCm: fc.constantFrom(0.5, 1.3, 4, 12, 20, 45),
  evaluated: stated(['fcc', 'eu', 'ised'], {
    sarWkg: tenths(0.1, 1),
    atPowerDbm: tenths(0, 15),
    reference: fc.constant('Lab'),
  }),
  thresholds: stated(['ised'], { thresholdMw: tenths(1, 50), citation: fc.constant('Table') }),
});
/** Every route, and every mix of them in one sum. */
const mixed = fc
  .tuple(
    setsAt(tenths(0.2, 19.9), tenths(-25, 12), fc.subarray(['fcc', 'eu', 'ised'], { minLength: 1, maxLength: 2 })),
    fc.array(ownTerms, { minLength: 3, maxLength: 3 }),
    some({
      bodyPart: fc.constantFrom('limbs', 'implant'),
      fccExclusion: fc.constant('kdb-447498-v06'),
      antennaSpacingCm: fc.constant(2),
    }),
  )
  .map(([set, terms, more]) => ({
    ...set,
    ...more,
    radios: set.radios.map((radio, index) => ({ ...radio, ...terms[index] })),
  }));
const sets = fc.oneof(mobile, portable, mixed, mixed);

const ratioOf = (set) => Math.max(...check(set).evaluations.map(({ ratio }) => ratio ?? Infinity));
const passes = (set) => check(set).verdict === 'pass';

function edited(set, edit) {
  const copy = structuredClone(set);
  edit(copy.radios[0], copy);
  return copy;
}

test('more power or gain never helps', () => {
  holds(sets, tenths(0.1, 10), (set, db) => {
    const louder = edited(set, ({ measurements: [row] }) => Object.assign(row, { powerDbm: row.powerDbm + db }));
    const sharper = edited(set, (radio) => {
      radio.gainDbi = Array.isArray(radio.gainDbi) ? radio.gainDbi.with(0, radio.gainDbi[0] + db) : radio.gainDbi + db;
    });
    for (const other of [louder, sharper]) {
      expect(ratioOf(other)).toBeGreaterThanOrEqual(ratioOf(set));
      expect(passes(other) && !passes(set)).toBe(false);
    }
  });
});

test('more distance never hurts, on either side of 20 cm', () => {
  holds(sets, tenths(1.1, 3), (set, factor) => {
    const separationCm = Math.min(set.separationCm * factor, set.separationCm < 20 ? 19.99 : Infinity);
    expect(ratioOf({ ...set, separationCm })).toBeLessThanOrEqual(ratioOf(set));
    expect(passes(set) && !passes({ ...set, separationCm })).toBe(false);
  });
});

test('the order of radios, rows and chains does not matter, to the last bit', () => {
  holds(sets, (set) => {
    const reversed = edited(set, (_, { radios }) => {
      for (const radio of radios.reverse()) for (const list of [radio.measurements, radio.gainDbi]) list.reverse?.();
    });
    expect([ratioOf(reversed), passes(reversed)]).toEqual([ratioOf(set), passes(set)]);
  });
});

test.each([
  [
    'a row at its maxPowerDbm',
    ({ rows }) => rows[0].maxPowerDbm,
    (radio, dbm) => Object.assign(radio.measurements[0], { powerDbm: dbm }),
  ],
  [
    'a radio at its maxGainDbi',
    ({ radios }) => radios[0].maxGainDbi,
    (radio, dbi) =>
      Object.assign(radio, { gainDbi: Array.isArray(radio.gainDbi) ? radio.gainDbi.map(() => dbi) : dbi }),
  ],
])('%s passes, and fails at 0.01 dB more', (name, highestOf, apply) => {
  let tried = 0;
  holds(sets, (set) => {
    const highest = Math.min(...check(set, { detail: 'rows' }).evaluations.map((one) => highestOf(one) ?? -Infinity));
    const at = (value) => passes(edited(set, (radio) => apply(radio, value)));
    // A lab's SAR holds for the tested antenna, so the present gain is the highest, though the engine cannot fail more.
    if (name.endsWith('maxGainDbi') && set.radios[0].evaluated) return;
    // Where the set fails whatever this value is, there is no edge to find.
    if (!at(-59)) return;
    expect(highest).toBeGreaterThan(-60);
    if (highest > 69) return;
    tried++;
    expect([at(highest), at(highest + 0.01)]).toEqual([true, false]);
  });
  expect(tried).toBeGreaterThan(100);
});

test('a cut of backOffDb on all radios passes, and 0.01 dB less does not', () => {
  let tried = 0;
  holds(sets, (set) => {
    const cuts = check(set).evaluations.flatMap(({ groups }) => groups.map(({ backOffDb }) => backOffDb ?? NaN));
    if (!(Math.max(...cuts) > 0.01)) return;
    const cutBy = (db) =>
      edited(set, (_, { radios }) => {
        for (const row of radios.flatMap((radio) => radio.measurements)) row.powerDbm -= db;
      });
    tried++;
    expect([passes(cutBy(Math.max(...cuts))), passes(cutBy(Math.max(...cuts) - 0.01))]).toEqual([true, false]);
  });
  expect(tried).toBeGreaterThan(30);
});

test('the gains that are said to hold all at once do', () => {
  let tried = 0;
  holds(sets, (set) => {
    const { evaluations } = check(set);
    const gains = set.radios.map((_, index) =>
      Math.min(
        ...evaluations.flatMap(({ radios }) => radios[index].gains.map(({ jointGainDbi }) => jointGainDbi ?? NaN)),
      ),
    );
    if (!gains.every((dbi) => dbi > -60)) return;
    tried++;
    const radios = set.radios.map((radio, index) => ({
      ...radio,
      gainDbi: Array.isArray(radio.gainDbi) ? radio.gainDbi.map(() => gains[index]) : gains[index],
    }));
    expect(passes({ ...set, radios })).toBe(true);
  });
  expect(tried).toBeGreaterThan(150);
});
