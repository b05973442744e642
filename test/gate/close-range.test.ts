import { expect, test } from 'vitest';
import { compare } from '../../lib/index';
import { errors, radio, setOf, TODAY } from '../support/sets';

const BASE = setOf(
  [
    radio('lte', 1880, 20, {
      evaluated: [{ rules: ['fcc', 'ised'], bandMHz: [1850, 1910], sarWkg: 0.4, atPowerDbm: 20, reference: 'Lab' }],
    }),
    radio('ble', 2440, -6, {
      separationCm: 2,
      thresholds: [{ rules: ['ised'], bandMHz: [2400, 2484], thresholdMw: 3, citation: 'Table 11' }],
    }),
  ],
  { separationCm: 1, rules: ['fcc', 'ised'], antennaSpacingCm: 1 },
);

function after(edit, acceptRelaxed = false) {
  const head = structuredClone(BASE);
  const [lte, ble] = head.radios;
  const parts = { set: head, lte, ble, sar: lte.evaluated[0], threshold: ble.thresholds[0] };
  for (const [name, change] of Object.entries(edit)) Object.assign(parts[name], change);
  return [...new Set(errors(compare({ base: BASE, head, acceptRelaxed }, { today: TODAY })))];
}

test.each([
  { set: { bodyPart: 'limbs' } },
  { set: { fccExclusion: 'kdb-447498-v06' } },
  { set: { antennaSpacingCm: 2 } },
  { ble: { separationCm: 3 } },
  { ble: { separationCm: 1.5 } },
  { lte: { separationCm: 5 } },
  { lte: { gainDbi: 3 } },
  { sar: { sarWkg: 0.3 } },
  { sar: { atPowerDbm: 21 } },
  { sar: { bandMHz: [1700, 1910] } },
  { threshold: { thresholdMw: 4 } },
  { threshold: { bandMHz: [2300, 2500] } },
])('%j needs a reviewer', (edit) => {
  expect([after(edit), after(edit, true)]).toEqual([['assumption-relaxed'], []]);
});

test.each([
  { set: { antennaSpacingCm: 0.5 } },
  { sar: { sarWkg: 0.5, reference: 'Retest' } },
  { sar: { atPowerDbm: 19 } },
  { threshold: { thresholdMw: 2 } },
])('%j is stricter, and passes', (edit) => {
  expect(after(edit)).toEqual([]);
});

test('a raise scales the SAR past its limit, which no reviewer can accept', () => {
  expect(after({ lte: { measurements: [{ frequencyMHz: 1880, powerDbm: 26.1 }] } }, true)).toContain(
    'portable-not-exempt',
  );
});
