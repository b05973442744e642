import { describe, expect, test } from 'vitest';
import { check } from '../../lib/index';
import { POWER_RULE_IDS, POWER_RULES } from '../../lib/rules/power/index';
import { POWER_LIMITS } from '../figures/power-limits';
import { cli } from '../support/cli';
import { read } from '../support/folders';
import { errors, radio, setOf } from '../support/sets';

const judgeUnder = (rule, frequencyMHz, powerDbm, gainDbi, more = {}) =>
  check(setOf([radio('a', frequencyMHz, powerDbm, { gainDbi, powerRules: [rule], ...more })], { separationCm: 2000 }));

/** What a gain of 30 dBi costs, by the words of the table. */
const CUTS_AT_30_DBI = { cut: 24, 'a third of the cut': 8, 'cut over 23 dBi': 7 };

function parseLine(rule, band, limit, verified) {
  const [, low, high = low, kind = 'conducted', cut] = /^([-\d.]+)(?: to ([-\d.]+))?(?: (EI?RP))?(?:, (.+))?$/.exec(
    limit.replaceAll('−', '-'),
  );
  const bandMHz = band.split('–').map(Number);
  const endsDbm = [Number(low), Number(high)];
  return { rule, bandMHz, kind: kind.toLowerCase(), endsDbm, cutDb: cut ? CUTS_AT_30_DBI[cut] : 0, verified };
}

/** One entry for each rule and band. */
const LINES = POWER_LIMITS.flatMap(([rules, bands, limits, verified]) =>
  rules
    .split(', ')
    .flatMap((rule) =>
      bands
        .split('; ')
        .flatMap((group, index) =>
          group.split(', ').map((band) => parseLine(rule, band, limits.split('; ')[index], verified)),
        ),
    ),
);

test('the table has every limit of every rule, and no other', () => {
  const name = (rule, { bandMHz, kind }) => `${rule} ${bandMHz} ${kind}`;
  const built = POWER_RULE_IDS.flatMap((rule) => POWER_RULES[rule].limits.map((limit) => name(rule, limit)));
  expect(LINES.map((line) => name(line.rule, line)).sort()).toEqual(built.sort());
});

test('the range that docs/method.md gives to `limits` lists them all', async () => {
  const [, range] = /`mpe-gate limits (\S+)` lists every rule/.exec(read('docs/method.md'));
  const { stdout } = await cli(['limits', range]);
  expect(stdout.match(/^(?:fcc|rss|en)-\S+ .* dBm /gm)).toHaveLength(LINES.length);
});

test.each(LINES)('$rule follows the table at both ends of $bandMHz MHz', (line) => {
  const { rule, bandMHz, kind, endsDbm, cutDb, verified } = line;
  for (const [end, frequencyMHz] of bandMHz.entries()) {
    const [{ limits }] = judgeUnder(rule, frequencyMHz, 0, 30).powerLimits;
    const limitDbm = expect.closeTo(endsDbm[end] - cutDb, 2);
    expect(limits).toContainEqual(expect.objectContaining({ rule, bandMHz, kind, limitDbm, verified }));
  }
});

describe('printed figures', () => {
  const findRadio = (...row) => judgeUnder(...row).evaluations[0].radios[0];
  const findLimit = (...row) => judgeUnder(...row).powerLimits[0].limits[0];

  test('report CTL1906244051-WF02 holds 2.191 dBm against 30, and grant 2ATUT-BBONE-AI lists it as 0.00166 W', () => {
    const { levelDbm, limitDbm } = findLimit('fcc-15.247', 2440, 2.191, 1.5, { toleranceDb: 1 });
    expect([10 ** (levelDbm / 10) / 1000, limitDbm]).toEqual([expect.closeTo(0.00166, 5), 30]);
  });

  test('report CTL1906244051-WR03 holds 15.89 dBm + 1.5 dBi = 17.39 dBm against 20', () => {
    expect(findLimit('en-300-328', 2437, 15.89, 1.5)).toMatchObject({
      levelDbm: expect.closeTo(17.39, 9),
      limitDbm: 20,
      verdict: 'pass',
    });
  });

  test('the exhibit of the Cisco AIR-CAP1572 has 29.7 dBm with 6 dBi under the limit', () => {
    expect(errors(judgeUnder('fcc-15.247', 2437, 29.7, 6))).toEqual([]);
  });

  test.each([
    ['GE MDS iNET 900 manual, 05-2873A01', 'fcc-15.247', 915, 9.5, 1.5, 28],
    ['GE MDS iNET 900 manual, 05-2873A01', 'fcc-15.247', 915, 6, 0, 30],
    ['Vision Metering VMDR manual', 'fcc-15.247-hopping-few', 915, 0, 0, 24],
    ['Afar pulsAR manual', 'fcc-15.247-point-to-point', 2437, 24, 0, 24],
    ['GE MDS entraNET manual, 05-4055A01', 'en-300-328', 2437, 3, 0, 17],
    ['GE MDS entraNET manual, 05-4055A01', 'en-300-328', 2437, 6, 0, 14],
    ['GE MDS entraNET manual, 05-4055A01', 'en-300-328', 2437, 10, 0, 10],
  ])('%s: under %s at %s MHz, %s dBi less %s dB of cable allow %s dBm', (_, rule, mhz, dbi, cableLossDb, dbm) => {
    const at = (powerDbm) => errors(judgeUnder(rule, mhz, powerDbm, dbi, { cableLossDb }));
    expect([at(dbm), at(dbm + 0.1)]).toEqual([[], ['power-limit-exceeded']]);
  });

  test.each([
    [433.92, 4399],
    [418, 4133],
  ])('Radiometrix note RM_00102: at %s MHz, 15.231(e) allows %s µV/m at 3 m', (mhz, microvolts) => {
    const eirpW = 10 ** (findLimit('fcc-15.231e', mhz, -30, 0).limitDbm / 10) / 1000;
    expect((Math.sqrt(30 * eirpW) / 3) * 1e6).toBeCloseTo(microvolts, 0);
  });

  // The manuals print the gains. The powers are inferred, as the one figure that gives both of a manual's gains.
  test.each([
    ['Telit FN990 guide, 1VV0301752', 'fcc-24', [1850, 1915], 24, 9],
    ['Telit FN990 guide, 1VV0301752', 'fcc-27', [1710, 1780], 24, 6],
    ['Campbell CELL205 manual', 'fcc-24', [1850, 1910], 23.5, 9.5],
    ['Campbell CELL205 manual', 'fcc-27', [1710, 1755], 23.5, 6.5],
  ])('%s: under %s in %j MHz, %s dBm allow %s dBi', (_, rule, band, dbm, dbi) => {
    expect(findRadio(rule, band, dbm, 0).maxGainDbi).toBeCloseTo(dbi, 1);
  });
});
