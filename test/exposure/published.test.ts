import { describe, expect, test } from 'vitest';
import { check } from '../../lib/index';
import { DENSITIES_14_DBI, DISTANCES_7_DBI, DISTANCES_14_DBI } from '../figures/access-point';
import { PUBLISHED_CASES } from '../figures/published-cases';
import { errors, radio, rowSet, setOf } from '../support/sets';

function exhibit(table, separationCm, method = 'far-field') {
  const rows = table.map(([frequencyMHz, mode, powerDbm, gainDbi]) => ({ frequencyMHz, mode, powerDbm, gainDbi }));
  const radios = [
    { id: '2g4', measurements: rows.filter((row) => row.frequencyMHz < 3000) },
    { id: '5g', measurements: rows.filter((row) => row.frequencyMHz > 3000) },
  ];
  return check(setOf(radios, { separationCm, method }), { detail: 'rows' });
}

describe('the access-point exhibit', () => {
  test.each([
    ['7 dBi distances', DISTANCES_7_DBI, 29, 20, 'mpeDistanceCm', 'marginCm'],
    ['14 dBi distances', DISTANCES_14_DBI, 24, 50, 'mpeDistanceCm', 'marginCm'],
    ['14 dBi densities', DENSITIES_14_DBI, 24, 50, 'densityMwCm2', 'marginMwCm2'],
  ])('%s come out to the printed digit with the rounded constant', (_, table, count, cm, value, margin) => {
    const { rows } = exhibit(table, cm, 'far-field-0.282').evaluations[0];
    expect(rows).toHaveLength(count);
    expect(rows.map((row) => [row[value].toFixed(2), row[margin].toFixed(2)])).toEqual(
      table.map((row) => row.slice(4)),
    );
  });

  // The exhibit's combined 0.86 at 50 cm follows from its nominal 14 dBi, and the 16 and 17 dBi of its rows give 1.56. It
  // does not explain the difference, so this says nothing about the product.
  const nominal = [radio('2g4', 2437, 26.9, { gainDbi: 14 }), radio('5g', 5795, 27.7, { gainDbi: 14 })];
  test.each([
    ['the nominal gain', () => check(setOf(nominal, { separationCm: 50 })), '0.8624', '46.43', []],
    ["the rows' own gains", () => exhibit(DISTANCES_14_DBI, 50), '1.5601', '62.45', ['combined-limit-exceeded']],
    ['the 7 dBi table', () => exhibit(DISTANCES_7_DBI, 20), '1.2871', '22.69', ['combined-limit-exceeded']],
  ])('both radios together, with %s', (_, judge, sum, distance, found) => {
    const verdict = judge();
    const [group] = verdict.evaluations[0].groups;
    expect([group.ratio.toFixed(4), group.mpeDistanceCm.toFixed(2), errors(verdict)]).toEqual([sum, distance, found]);
    expect(verdict.verdict).toBe(found.length > 0 ? 'fail' : 'pass');
  });
});

test.each(PUBLISHED_CASES)('$name gives the figures of $source', ({ row, conditions, printed }) => {
  const [evaluation] = check(rowSet(row, conditions)).evaluations;
  for (const [path, value, rounding] of printed) {
    const found = path.split('.').reduce((part, key) => part[key], evaluation);
    expect(Math.abs(found - value), path).toBeLessThanOrEqual(rounding);
  }
});

test('1 W into 20 dBi at 30 cm is 100,000 / (4π·900) = 8.84 times the limit, and not exempt', () => {
  const verdict = check(rowSet({ frequencyMHz: 2450, powerMw: 1000, gainDbi: 20 }, { separationCm: 30 }));
  expect(errors(verdict)).toEqual(['limit-exceeded']);
  expect(verdict.evaluations[0].ratio).toBeCloseTo(8.84, 2);
  expect(verdict.evaluations[0].radios[0].exemption.ratio).toBeGreaterThan(1);
});
