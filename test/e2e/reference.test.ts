import { expect, test } from 'vitest';
import { buildReference } from '../../scripts/reference/page';
import { SURFACE } from '../compat/surface';
import { ROOT, read } from '../support/folders';

const PAGE = read('docs/reference.md');

test('docs/reference.md is what the source gives; "npm run docs" renews it', () => {
  expect(PAGE).toBe(buildReference());
});

test('it has every flag that the built CLI shows', () => {
  const flags = SURFACE.flags(ROOT).map((line) => line.split(' ')[1]);
  expect(flags).toContain('--cell-bits');
  expect(flags.filter((flag) => flag !== '--help' && !new RegExp(`\`${flag}[\` ]`).test(PAGE))).toEqual([]);
});

test('it has every key that a user writes in a set', () => {
  const { properties, definitions } = JSON.parse(read('schemas/measurement-set.schema.json'));
  const objects = ['Product', 'Antenna', 'Approval', 'ApprovedBand', 'Scope', 'Policy', 'Waiver', 'Radio']
    .concat(['Evaluated', 'CitedThreshold', 'Measurement', 'TableOptions', 'TableColumns', 'UnwantedEmission'])
    .map((name) => definitions[name].properties);
  const keys = [properties, ...objects].flatMap(Object.keys);
  expect(keys.filter((key) => !PAGE.includes(`\`${key}\``))).toEqual([]);
});

test('it has every finding of the verdict', () => {
  const codes = JSON.parse(read('schemas/verdict.schema.json')).definitions.FindingCode.enum;
  expect(codes.filter((code) => !PAGE.includes(`|\`${code}\`|`))).toEqual([]);
});
