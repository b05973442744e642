import { describe, expect, test } from 'vitest';
import { check } from '../../lib/index';
import { codes, errors, LIMIT_DBM, radio, rowSet, setOf } from '../support/sets';

const evaluate = (set) => check(set).evaluations[0];
const worstOf = (row, more) => evaluate(rowSet({ frequencyMHz: 2437, ...row }, more)).radios[0].worst;
const DOUBLE_DB = 10 * Math.log10(2);

describe('a row', () => {
  test('1 W at 1 m gives √30 V/m, 1000 / (4π·10⁴) mW/cm² and √(1000/4π) cm', () => {
    expect(worstOf({ eirpDbm: 30 }, { separationCm: 100 })).toMatchObject({
      fieldVm: expect.closeTo(5.4772, 4),
      densityMwCm2: expect.closeTo(0.0079577, 7),
      marginMwCm2: expect.closeTo(0.9920423, 7),
      mpeDistanceCm: expect.closeTo(8.9206, 4),
      marginCm: expect.closeTo(91.0794, 4),
    });
  });

  test.each([
    [{ gainDbi: 3, toleranceDb: 1, amplifierGainDb: 10, cableLossDb: 2, dutyPercent: 10 }, 20 + 3 + 1 + 10 - 2 - 10],
    [{ gainDbi: 3, chains: 2, powerPerChain: true }, 23 + 2 * DOUBLE_DB],
    [{ gainDbi: 3, chains: 2, powerPerChain: false }, 23 + DOUBLE_DB],
    [{ gainDbi: 3, chains: 2, powerPerChain: true, correlated: false }, 23 + DOUBLE_DB],
    [{ gainDbi: 3, chains: 2, powerPerChain: false, correlated: false }, 23],
    [{ gainDbi: [0, 20], powerPerChain: false }, 20 + 10 * Math.log10((1 + 10) ** 2 / 2)],
    [{ gainDbi: [0, 20], powerPerChain: false, correlated: false }, 20 + 10 * Math.log10((1 + 100) / 2)],
  ])('20 dBm with %j is %d dBm EIRP', (txPath, eirpDbm) => {
    expect(worstOf({ powerDbm: 20, ...txPath }).averageEirpDbm).toBeCloseTo(eirpDbm, 9);
  });

  test('EIRP takes tolerance and duty, but no gain, loss, amplifier or chains', () => {
    const txPath = { gainDbi: 9, cableLossDb: 5, amplifierGainDb: 7, chains: 4, toleranceDb: 1, dutyPercent: 10 };
    expect(worstOf({ eirpDbm: 20, ...txPath }).averageEirpDbm).toBeCloseTo(11, 9);
  });

  test('reflection multiplies the density, and its root the field', () => {
    const [free, full] = [1, 4].map((reflectionFactor) => worstOf({ eirpDbm: 20 }, { reflectionFactor }));
    expect([full.densityMwCm2 / free.densityMwCm2, full.fieldVm / free.fieldVm]).toEqual([4, 2]);
  });

  test('is compared unrounded', () => {
    const verdictAt = (dbm) => check(setOf([radio('a', 2437, dbm)])).verdict;
    expect([verdictAt(LIMIT_DBM - 1e-9), verdictAt(LIMIT_DBM + 1e-9)]).toEqual(['pass', 'fail']);
  });
});

describe('radios together', () => {
  const radios = [radio('cell', 750, LIMIT_DBM - 10), radio('wifi', 2437, LIMIT_DBM - 10)];

  test('add their ratios, not their densities: 0.1/0.5 + 0.1/1', () => {
    expect(evaluate(setOf(radios)).groups[0]).toMatchObject({
      densityMwCm2: expect.closeTo(0.2, 9),
      ratio: expect.closeTo(0.3, 9),
      mpeDistanceCm: expect.closeTo(20 * Math.sqrt(0.3), 9),
      backOffDb: 0,
    });
  });

  test('need a back-off that covers the policy too', () => {
    const loud = [radio('a', 2437, LIMIT_DBM - 1), radio('b', 5180, LIMIT_DBM - 1)];
    expect(evaluate(setOf(loud, { policy: { minMarginDb: 2 } })).groups[0].backOffDb).toBeCloseTo(DOUBLE_DB - 1 + 2, 6);
  });

  test('name what each may have alone, and count its other rows that are over that', () => {
    const measurements = [0, 1, 9].map((less) => ({ frequencyMHz: 2437, eirpDbm: LIMIT_DBM - 1 - less }));
    const { findings } = check(setOf([{ id: 'a', measurements }, radio('b', 5180, LIMIT_DBM - DOUBLE_DB)]));
    expect(findings[0].message).toMatch(
      /for a, .* the most that passes is 34\.00 dBm, and 1 other row must come down too$/,
    );
  });

  test('are summed only as `simultaneous` says', () => {
    const three = ['a', 'b', 'c'].map((id) => radio(id, 2437, LIMIT_DBM - 4));
    const verdicts = [
      undefined,
      [],
      [
        ['a', 'b'],
        ['b', 'c'],
      ],
    ].map((simultaneous) => check(setOf(three, { simultaneous })));
    expect(verdicts.map(errors)).toEqual([['combined-limit-exceeded'], [], []]);
    expect(verdicts.map(({ evaluations }) => evaluations[0].groups.length)).toEqual([1, 0, 2]);
  });

  test('unwanted emissions all add to their radio', () => {
    const unwantedEmissions = [4874, 7311].map((frequencyMHz) => ({ frequencyMHz, eirpDbm: LIMIT_DBM - 10 }));
    const [result] = evaluate(setOf([radio('a', 2437, LIMIT_DBM - 10, { unwantedEmissions })])).radios;
    expect(result.ratio).toBeCloseTo(0.3, 9);
    expect(result.worst.maxPowerDbm).toBeCloseTo(LIMIT_DBM + 10 * Math.log10(0.8), 6);
  });
});

describe('the edges of the model', () => {
  test('the manual never states under 20 cm', () => {
    expect(evaluate(setOf())).toMatchObject({ mpeDistanceCm: expect.closeTo(2.821, 3), minSeparationCm: 20 });
  });

  test('at 100 MHz the far field starts at 47.71 cm', () => {
    const at = (separationCm) => errors(check(setOf([radio('a', 100, 1)], { separationCm })));
    expect([at(47.7), at(47.72)]).toEqual([['near-field'], []]);
  });

  test.each([
    [999, 1000],
    [2437, 5180],
    [5885, 5955],
  ])('a radio at %s and %s MHz must declare one band at a time', (...bands) => {
    const measurements = bands.map((frequencyMHz) => ({ frequencyMHz, eirpDbm: 0 }));
    expect(errors(check(setOf([{ id: 'a', measurements }])))).toEqual(['multi-band-radio']);
    expect(errors(check(setOf([{ id: 'a', measurements, oneBandAtATime: true }])))).toEqual([]);
  });

  test('every rule set must pass: 0.7 mW/cm² passes in the US and fails in Canada', () => {
    const verdict = check(setOf([radio('a', 2412, LIMIT_DBM - 1.55)], { rules: ['fcc', 'ised'] }));
    expect([verdict.verdict, ...verdict.evaluations.map((one) => one.verdict)]).toEqual(['fail', 'pass', 'fail']);
  });

  test('the occupational tier gets a warning', () => {
    expect(codes(check(setOf(undefined, { population: 'occupational' })), 'warning')).toEqual(['occupational-claimed']);
  });

  test('findings come worst first, and those past 1,000 are counted', () => {
    const measurements = Array.from({ length: 1005 }, (_, index) => ({
      frequencyMHz: 2437,
      eirpDbm: 40 + index / 100,
    }));
    const { findings, findingsOmitted } = check(setOf([{ id: 'a', measurements }]));
    expect([findings.length, findingsOmitted]).toEqual([1000, 5]);
    expect(findings[0].message).toContain('50.04 dBm');
  });
});

describe('under 20 cm', () => {
  const worn = (radios, more = {}) => check(setOf(radios, { separationCm: 0.5, ...more }));
  const mw = (id, powerMw, more = {}) => ({ id, gainDbi: 0, measurements: [{ frequencyMHz: 2412, powerMw }], ...more });

  test('2 mW against a Pth of 2.778 mW is exempt, and has no distances', () => {
    const [evaluation] = worn([mw('a', 2)]).evaluations;
    expect(evaluation).toMatchObject({
      verdict: 'pass',
      basis: 'exemption',
      mpeDistanceCm: null,
      minSeparationCm: null,
    });
    expect(evaluation.radios[0].exemption).toMatchObject({ route: 'sar-based', ratio: expect.closeTo(2 / 2.778, 3) });
  });

  test('the policy guards the margin of the exemption', () => {
    expect(errors(worn([mw('a', 2)], { policy: { minMarginDb: 2 } }))).toEqual(['margin-too-small']);
  });

  test('a far-field figure passes nothing: 3 mW is 0.95 mW/cm², and needs SAR', () => {
    const verdict = worn([mw('a', 3)]);
    expect(verdict.evaluations[0].radios[0].worst.densityMwCm2).toBeLessThan(1);
    expect(verdict.findings).toMatchObject([
      { code: 'portable-not-exempt', message: expect.stringContaining('needs SAR') },
    ]);
  });

  test('cable loss does not lower the available power, and gain raises the ERP', () => {
    expect([worn([mw('a', 3, { cableLossDb: 10 })]).verdict, worn([mw('a', 2, { gainDbi: 6 })]).verdict]).toEqual([
      'fail',
      'fail',
    ]);
  });

  test('1 mW is exempt at any distance, but several sources must stay below it', () => {
    const touching = (...powers) =>
      worn(
        powers.map((power, id) => mw(`r${id}`, power)),
        { separationCm: 0.1 },
      ).verdict;
    expect([touching(1), touching(1.01), touching(0.5, 0.49), touching(0.5, 0.5)]).toEqual([
      'pass',
      'fail',
      'pass',
      'fail',
    ]);
  });

  test('the 1 mW route never enters a sum with another', () => {
    const high = { id: 'b', gainDbi: 0, measurements: [{ frequencyMHz: 200, powerMw: 0.01 }] };
    expect([worn([high]).verdict, worn([mw('a', 1.5)]).verdict, worn([mw('a', 1.5), high]).verdict]).toEqual([
      'pass',
      'pass',
      'fail',
    ]);
  });

  test('EIRP alone opens only the MPE-based route', () => {
    const at = (separationCm) => check(rowSet({ frequencyMHz: 2412, eirpDbm: -20 }, { separationCm }));
    expect(errors(at(0.5))).toEqual(['portable-not-exempt']);
    expect(at(5).evaluations[0].radios[0].exemption).toMatchObject({
      route: 'mpe-based',
      thresholdMw: expect.closeTo(48, 9),
    });
  });

  test('a range is judged at its top, where Pth is lowest', () => {
    const { exemption } = worn([radio('a', [2402, 2480], 2)]).evaluations[0].radios[0];
    expect(exemption.thresholdMw).toBeCloseTo(2.72, 2);
  });

  test.each(['ised', 'icnirp-2020', 'arpansa', 'japan'])('%s has no threshold built in', (id) => {
    expect(errors(worn([mw('a', 0.001)], { rules: [id] }))).toEqual(['portable-not-exempt']);
  });
});
