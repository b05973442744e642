import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check } from '../../lib/index';
import { listGaps } from '../../lib/report/exhibit/draft';
import { workOutDecidingFigure } from '../../lib/report/exhibit/working';
import { calculate } from '../support/arithmetic';
import { cli } from '../support/cli';
import { folderWith, read } from '../support/folders';
import { radio, setOf } from '../support/sets';

const PRODUCT = { applicant: 'Maker', model: 'M-1', fccId: '2ABCD-M1' };
const complete = (radios?, more = {}) => setOf(radios, { product: PRODUCT, ...more });

/** The exhibit's text, with a bar between its cells. */
async function report(set, files = {}) {
  const { stdout, stderr, status } = await cli(['report', 'a.mpe.json'], {
    cwd: folderWith({ 'a.mpe.json': set, ...files }),
  });
  const text = stdout.split('<body>')[1].replace(/(?:<[^>]+>)+/g, '|');
  return { html: stdout, text, stderr, status };
}

describe('a draft', () => {
  const approved = (more) => ({
    approved: { separationCm: 20, bands: [{ radio: 'a', bandMHz: [2400, 2500], maxEirpDbm: 30 }], ...more },
  });
  const citing = (citation) => [
    radio('a', 2437, 0, { thresholds: [{ rules: ['ised'], bandMHz: [2400, 2500], thresholdMw: 2, citation }] }),
  ];
  const measuredIn = (reference) => [
    radio('a', 2437, 0, {
      evaluated: [{ rules: ['fcc'], bandMHz: [2400, 2500], sarWkg: 1, atPowerDbm: 0, reference }],
    }),
  ];
  const withProduct = (more) => setOf(undefined, { product: { ...PRODUCT, ...more } });

  test.each([
    ['no product', setOf(), ['product.applicant', 'product.model', 'product.fccId']],
    ['no ID for Canada', complete(undefined, { rules: ['fcc', 'ised'] }), ['product.isedId']],
    [
      'no ID for the EU, which has none',
      setOf(undefined, { rules: ['eu'], product: { applicant: 'A', model: 'M' } }),
      [],
    ],
    ...['TBD', 'XXXXX-M1', '<FCC ID>', ' ', '?', 'n/a'].map((fccId) => [
      `the ID "${fccId}"`,
      withProduct({ fccId }),
      ['product.fccId'],
    ]),
    ['names that only look like placeholders', withProduct({ applicant: 'Example Todos', fccId: 'XXMJN0000' }), []],
    [
      'a provisional approval',
      complete(undefined, approved({ reference: 'Grant 7', provisional: true })),
      ['approved'],
    ],
    [
      'the approval that 1.1.0 started a set with',
      complete(undefined, approved({ reference: 'Not yet a grant: the figures when this set was started' })),
      ['approved'],
    ],
    ['a real approval', complete(undefined, approved({ reference: 'Grant of 2ABCD-M1' })), []],
    ['a stand-in for a citation', complete(citing('A stand-in for RSS-102, Table 11')), ['thresholds.citation']],
    ['a citation with no number', complete(citing('the Canadian table')), ['thresholds.citation']],
    ['a real citation', complete(citing('RSS-102 Issue 6, Table 11')), []],
    ['a SAR report to come', complete(measuredIn('TODO: report 2')), ['evaluated.reference']],
    [
      'an antenna of more gain, beside a row that gives EIRP',
      setOf(
        [
          radio('a', 1, 1, {
            measurements: [
              { frequencyMHz: 2437, powerDbm: 10 },
              { frequencyMHz: 2437, eirpDbm: 10 },
            ],
          }),
        ],
        {
          product: { ...PRODUCT, antennas: [{ model: 'Big', gainDbi: 9 }] },
        },
      ),
      ['gainDbi'],
    ],
    ['an antenna of more gain', withProduct({ antennas: [{ model: 'Big', gainDbi: 0.1 }] }), ['gainDbi']],
  ])('%s', (_, set, keys) => {
    expect(listGaps(set).map(({ key }) => key)).toEqual(keys);
  });

  test('never says PASS, lists what it lacks, and still exits 0', async () => {
    const { html, text, stderr, status } = await report(withProduct({ fccId: 'TBD' }));
    expect(status).toBe(0);
    expect(stderr).toContain('a.mpe.json is a draft; complete product.fccId');
    expect(html).toContain('<title>DRAFT: ');
    expect(text).toContain('Still missing:|The FCC ID, in place of “TBD”');
    expect(text).not.toMatch(/PASS|Signature/);
  });

  test('is no more once the set is complete', async () => {
    const { html, text, stderr } = await report(complete());
    expect([stderr, html.includes('DRAFT')]).toEqual(['', false]);
    expect(text).toMatch(/PASS.*Signature/s);
  });

  test('is marked in the index', async () => {
    const cwd = folderWith({ 'a.mpe.json': setOf([radio('a', 2437, 21)]), 'b.mpe.json': complete() });
    await cli(['report', '.', '--output', 'out'], { cwd });
    expect(read(cwd, 'out/index.html')).toMatch(/a\.html.*>Pass, draft<.*b\.html.*>Pass</);
  });
});

test('notes on the files follow the signature, and the signed pages point to them', async () => {
  const set = complete([{ id: 'a', gainDbi: 0, table: { path: 't.csv', bandMHz: [2400, 2500] } }]);
  const { text } = await report(set, { 't.csv': 'Frequency (MHz),Power (dBm)\n2437,20\n5180,20\n' });
  const [signed, appendix] = text.split('Signature');
  expect(signed).toContain('has 1 note. The source files also hold powers that are not evaluated here');
  expect(signed).not.toMatch(/t\.csv|SHA-256|Verified/);
  expect(appendix).toMatch(/SHA-256.*t\.csv:3: .*5180 MHz/s);
});

test('a row over every unlicensed power limit is named on the first page, and explained after the signature', async () => {
  const [signed, appendix] = (await report(complete([radio('a', 2437, 33)]))).text.split('Signature');
  expect(signed).toContain('Some rows are over the transmit-power limits');
  expect([signed.includes('powerRules'), appendix.includes('powerRules')]).toEqual([false, true]);
});

test('each gain is traced to the listed antennas', async () => {
  const antennas = [
    { model: 'Rod', gainDbi: 5, radio: 'a' },
    { model: 'Chip', gainDbi: 3, radio: 'a' },
    { model: 'Patch', gainDbi: 2, radio: 'b' },
    { model: 'Either', gainDbi: 4.5 },
  ];
  const radios = [
    radio('a', 2437, 10, { gainDbi: [5, 3], powerPerChain: true }),
    radio('b', 5745, 10, { gainDbi: 4, toleranceDb: 1.5 }),
  ];
  const { text } = await report(setOf(radios, { product: { antennas } }));
  const [, working, gain] = /5 dBi of Rod; 3 dBi of Chip\|2 correlated chains: ([^|]+)\|([^|]+)/.exec(text);
  // (1.7783 + 1.4125)² / 2 = 5.091, which is 7.07 dBi.
  expect([calculate(working).toFixed(2), gain]).toEqual(['7.07', '7.07']);
  expect(text).toContain('4 dBi as declared, below the 4.5 dBi of Either');
  expect(text).toContain('|Patch|–|b|2|Yes|Either|–|–|4.5|In some rows');
  expect(text).toContain('Tol. (dB)|Tune-up (dBm)|Ant. gain (dBi)');
  expect(text).toContain('|5745|10.00|1.50|11.50|4.00|15.50|');
});

test('it lists the limits that it used and no others, and names the standards', async () => {
  const { text } = await report(setOf([radio('a', [902, 928], 10)], { rules: ['fcc', 'ised', 'eu'] }));
  const limits = text.split('Lowest that applies|')[1].split('|These are')[0].split('|');
  expect(limits).toEqual([
    ...[
      'FCC',
      '47 CFR 1.1310(e)(1), Table 1',
      '300–1500',
      'f/1500 mW/cm², averaged over 30 min',
      '0.6013 mW/cm² at 902 MHz',
    ],
    ...['ISED', expect.stringContaining('Safety Code 6'), '300–6000', '0.02619·f^0.6834 W/m²', '2.740 W/m² at 902 MHz'],
    ...['EU', 'Council Recommendation 1999/519/EC', '400–2000', 'f/200 W/m²', '4.510 W/m² at 902 MHz'],
  ]);
  expect(text).toMatch(/RSS-102 Issue 6.*EN IEC 62311:2020.*Unwanted emissions\|Spurious .* are assumed to meet/s);
});

describe('the deciding figure', () => {
  test('of FCC ID 2AFEJ-HWT19A is the 0.44 that its filing prints', () => {
    const row = { frequencyMHz: 2406, powerMw: 1.41 };
    const set = setOf([{ id: 'a', gainDbi: 0, measurements: [row] }], {
      separationCm: 0.5,
      fccExclusion: 'kdb-447498-v06',
    });
    const [{ steps }] = workOutDecidingFigure(set, check(set).evaluations[0]).parts;
    expect(steps.flat().join()).toContain('(1.41/5) × √2.406 = 0.44');
  });

  /** What a reader gets from a step's working, in the unit of the first figure of its result. */
  function redo([quantity, working]) {
    const [sum, exponent] = working.split(', with x = ');
    const x = exponent && calculate(exponent.split(' = ')[0]);
    const value = calculate(sum.split(/ = |, their/)[0], { x });
    return quantity === 'Power density' && sum.includes(' = ') ? value * 10 : value;
  }
  const isArithmetic = ([quantity, working]) =>
    /^[\d−(m]/.test(working) && !working.includes('rounding') && quantity !== 'Exclusion value';

  const row = fc.record(
    {
      frequencyMHz: fc.constantFrom([2402, 2480], 2437, [2412, 2462]),
      powerDbm: fc.integer({ min: -12, max: 25 }),
      dutyPercent: fc.constantFrom(12.5, 50),
    },
    { requiredKeys: ['frequencyMHz', 'powerDbm'] },
  );
  const anyRadio = fc.record(
    {
      measurements: fc.array(row, { minLength: 1, maxLength: 3 }),
      gainDbi: fc.constantFrom(-2, 0, 6, [3, 5]),
      powerPerChain: fc.boolean(),
      toleranceDb: fc.constantFrom(0, 1.5),
      cableLossDb: fc.constant(0.7),
      amplifierGainDb: fc.constant(3),
      separationCm: fc.constantFrom(1, 10, 25),
      unwantedEmissions: fc.constant([{ frequencyMHz: 4874, eirpDbm: -15 }]),
      evaluated: fc.constant([{ rules: ['fcc'], bandMHz: [2400, 2500], sarWkg: 0.4, atPowerDbm: 12, reference: 'R1' }]),
    },
    { requiredKeys: ['measurements', 'gainDbi', 'powerPerChain'] },
  );
  const conditions = fc.record(
    {
      rules: fc.constantFrom(['fcc'], ['ised'], ['eu']),
      separationCm: fc.constantFrom(0.5, 6, 20, 45),
      fccExclusion: fc.constant('kdb-447498-v06'),
      method: fc.constant('far-field-0.282'),
      reflectionFactor: fc.constant(2.56),
      antennaSpacingCm: fc.constant(3),
      simultaneous: fc.constant([]),
    },
    { requiredKeys: ['rules', 'separationCm'] },
  );

  function expectToFollow(step) {
    const printed = Number.parseFloat(step[2].replace('−', '-'));
    const slack = step[2].includes('dBm') ? 0.02 : printed * 0.003 + 0.0001;
    expect(Math.abs(redo(step) - printed), step.join(' | ')).toBeLessThanOrEqual(slack);
  }

  test("can be redone step by step, and ends at the verdict's ratio", () => {
    const seen = new Set();
    const faint = { gainDbi: 0, measurements: [{ frequencyMHz: 2437, powerDbm: -1 }] };
    const cited = { rules: ['ised'], bandMHz: [2400, 2500], thresholdMw: 2, citation: 'Table 11' };
    const redoes = (radios, more) => {
      const set = setOf(
        radios.map((own, index) => ({ id: `r${index}`, ...own })),
        more,
      );
      const [evaluation] = check(set).evaluations;
      const working = workOutDecidingFigure(set, evaluation);
      expect(working === undefined).toBe(evaluation.ratio === null);
      if (!working) return;
      for (const step of working.parts.flatMap(({ steps }) => steps).filter(isArithmetic)) expectToFollow(step);
      const ends = working.parts.map(({ steps }) => steps.at(-1)[2]);
      expect(calculate(working.total ?? ends[0])).toBeCloseTo(evaluation.ratio, 3);
      expect((working.total ?? ends[0]).match(/[\d.]+/g)).toEqual(ends);
      for (const { title } of working.parts) seen.add(title.split(': ')[1] ?? 'Power density');
    };
    fc.assert(fc.property(fc.array(anyRadio, { minLength: 1, maxLength: 3 }), conditions, redoes), {
      seed: 28,
      numRuns: 300,
      examples: [
        [[faint], { separationCm: 0.2 }],
        [[faint, faint], { separationCm: 0.2, antennaSpacingCm: 3 }],
        [[{ measurements: [{ frequencyMHz: [1400, 1600], eirpDbm: 15 }], toleranceDb: 1 }], { separationCm: 10 }],
        [[{ ...faint, thresholds: [cited] }], { separationCm: 1, rules: ['ised'] }],
      ],
    });
    expect([...seen].sort()).toEqual([
      '1 mW exemption',
      'Cited threshold',
      'Low-power exclusion',
      'MPE-based exemption',
      'Measured SAR',
      'Power density',
      'SAR test exclusion',
      'SAR-based exemption',
    ]);
  });
});
