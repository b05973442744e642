import { describe, expect, test } from 'vitest';
import { check } from '../../lib/index';
import { mpeThresholdMw, sarThresholdMw } from '../../lib/rules/fcc-exemptions';
import { RULE_SET_IDS } from '../../lib/rules/index';
import { read } from '../support/folders';
import { errors, rowSet } from '../support/sets';

const verdictAt = (frequencyMHz, id, population = 'general') =>
  check(rowSet({ frequencyMHz, eirpDbm: 0 }, { rules: [id], population, separationCm: 100_000 }));

function limitWM2(...at) {
  const { limitMwCm2 } = verdictAt(...at).evaluations[0].radios[0].worst;
  return limitMwCm2 && limitMwCm2 * 10;
}

/** A line of a table, as a band in W/m² for the population in `column`. */
function parseBand([, above, from, to, cells], column, scale) {
  const formula = cells.split('|')[column];
  if (!formula) return [];
  const code = formula.replaceAll('·', '*').replaceAll('²', '**2').replace('^', '**').replace('√f', '(f**0.5)');
  const [fromMHz, toMHz] = [from, to].map((figure) => Number(figure.replaceAll(',', '')));
  return { above, fromMHz, toMHz, limit: new Function('f', `return ${scale} * (${code})`) };
}

/** The tables of docs/method.md, which are written apart from the code, as [rules, population, bands in W/m²]. */
const TABLES = read('docs/method.md')
  .split(/^#+ /m)
  .filter((section) => section.startsWith('`'))
  .flatMap((section) => {
    const ids = [...section.split('\n')[0].matchAll(/`(.+?)`/g)].map(([, id]) => id);
    const scale = section.includes('(mW/cm²)') ? 10 : 1;
    const rows = [...section.matchAll(/^\|(above )?([\d.,]+)–([\d.,]+)\|(.+)\|$/gm)];
    return ids.flatMap((id) =>
      ['general', 'occupational'].map((tier, column) => [
        id,
        tier,
        rows.flatMap((row) => parseBand(row, column, scale)),
      ]),
    );
  });

test('the docs have a table for every rule set', () => {
  expect([...new Set(TABLES.map(([id]) => id))]).toEqual(RULE_SET_IDS);
});

describe.each(TABLES.filter(([, , bands]) => bands.length > 0))('%s, %s', (id, population, bands) => {
  const at = (frequency) => limitWM2(frequency, id, population);

  test.each(bands)('follows the documented limit just inside $fromMHz and $toMHz MHz', ({ fromMHz, toMHz, limit }) => {
    for (const f of [fromMHz * 1.000001, (fromMHz + toMHz) / 2, toMHz * 0.999999])
      expect(at(f)).toBeCloseTo(limit(f), 8);
  });

  test('takes the lower limit where two bands meet', () => {
    for (const [index, { fromMHz: f, limit }] of bands.slice(1).entries()) {
      expect(at(f)).toBeCloseTo(Math.min(limit(f), bands[index].limit(f)), 8);
    }
  });

  test('has no limit past either end', () => {
    const [first, last] = [bands[0], bands.at(-1)];
    expect(at(first.fromMHz) === null).toBe(Boolean(first.above));
    expect(at(last.toMHz)).toBeCloseTo(last.limit(last.toMHz), 8);
    for (const outside of [first.fromMHz * 0.999999, last.toMHz * 1.000001, [last.toMHz - 1, last.toMHz + 1]]) {
      expect(errors(verdictAt(outside, id, population))).toContain('outside-rules');
    }
  });
});

test("Japan's controlled tier is outside the rules", () => {
  expect(errors(verdictAt(2437, 'japan', 'occupational'))).toEqual(['outside-rules']);
});

test('a range is judged where it is strictest, also in its middle', () => {
  expect(limitWM2([699, 716], 'fcc')).toBeCloseTo(6990 / 1500, 9);
  expect(limitWM2([10, 900], 'fcc')).toBe(2);
});

test.each([
  [433.92, 2.8928, 1.6617, 2.1696, 23.166, 885.2],
  [902, 6.0133, 2.7398, 4.51, 8.298, 1840.1],
  [2412, 10, 5.366, 10, 2.778, 3060],
  [5725, 10, 9.6872, 10, 1.39, 3060],
  [7125, 10, 10, 10, 0, 0],
])('the spot values at %s MHz hold', (f, fcc, ised, eu, near, far) => {
  for (const [id, value] of Object.entries({ fcc, ised, eu })) expect(limitWM2(f, id)).toBeCloseTo(value, 4);
  expect(sarThresholdMw(f, f, 0.5)).toBeCloseTo(near, 3);
  expect(sarThresholdMw(f, f, 20)).toBeCloseTo(far, 1);
});

test('the SAR-based route is open from 0.5 to 40 cm and from 300 to 6,000 MHz, inclusive', () => {
  const isOpen = ([f, cm]) => sarThresholdMw(f, f, cm) > 0;
  expect(
    [
      [300, 0.5],
      [6000, 40],
    ].map(isOpen),
  ).toEqual([true, true]);
  expect(
    [
      [299.99, 1],
      [6000.01, 1],
      [2400, 0.499],
      [2400, 40.01],
    ].some(isOpen),
  ).toBe(false);
  expect(sarThresholdMw(1499.99, 1499.99, 30)).toBeCloseTo(2040 * 1.49999, 6);
  expect(sarThresholdMw(1500.01, 1500.01, 30)).toBe(3060);
});

test.each([
  [0.299, 0],
  [0.301, 1920],
  [1.339, 1920],
  [1.341, 3450 / 1.341 ** 2],
  [29.99, 3450 / 29.99 ** 2],
  [30.01, 3.83],
  [299.9, 3.83],
  [300.1, 0.0128 * 300.1],
  [1499, 0.0128 * 1499],
  [1501, 19.2],
  [100_000, 19.2],
  [100_001, 0],
])('the MPE-based threshold at %s MHz is %s W·R²', (f, factor) => {
  expect(mpeThresholdMw(f, f, 100_000) / 1000 / 1000 ** 2).toBeCloseTo(factor, 9);
});

test('the MPE-based route is closed inside λ/2π, which is 4771 / 900 = 5.30 cm', () => {
  expect([mpeThresholdMw(900, 900, 5.29), mpeThresholdMw(900, 900, 5.31) > 0]).toEqual([0, true]);
});
