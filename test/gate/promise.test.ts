import { mkdirSync, renameSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkFiles } from '../../lib/workspace/check-files';
import { engineFor } from '../../lib/workspace/engine';
import { workspaceAt } from '../../lib/workspace/files';
import { write } from '../support/folders';
import { commit, git, repositoryWith } from '../support/git';
import { LIMIT_DBM, setOf, TODAY } from '../support/sets';

// The firmware builds from one file, wherever it is moved, and takes its third cell as dBm, whatever the header says.
const [GAIN_DBI, APPROVED_DBM] = [6, 21];
const APPROVED = {
  reference: 'Grant',
  separationCm: 20,
  bands: [{ radio: 'a', bandMHz: [2412, 2462], maxPowerDbm: APPROVED_DBM, maxGainDbi: GAIN_DBI }],
};
const start = (isApproved) => ({
  isApproved,
  setPath: 'rf/a.mpe.json',
  real: 'rf/power.csv',
  reads: 'rf/power.csv',
  copies: {},
  header: ['Frequency (MHz)', 'Mode', 'Power (dBm)'],
  rows: [2412, 2437, 2462].map((frequency) => [frequency, 'HT20', 20]),
  table: {},
  radio: {},
  set: isApproved ? { approved: APPROVED } : {},
});
const csvOf = ({ header, rows }) => `${[header, ...rows].map((row) => row.join()).join('\n')}\n`;
const radioOf = (state, id, path, table) => ({
  id,
  gainDbi: GAIN_DBI,
  ...state.radio,
  table: { path: relative(dirname(state.setPath), path), ...state.table, ...table },
});
const filesOf = (state) => ({
  ...state.copies,
  [state.real]: csvOf(state),
  [state.setPath]: setOf(
    [radioOf(state, 'a', state.reads), ...(state.second ? [radioOf(state, 'b', ...state.second)] : [])],
    state.set,
  ),
});

const pick = (list, n) => list[n % list.length];
const withRow = (state, n, change) => ({
  rows: state.rows.map((row, index) => (index === n % state.rows.length ? change(row) : row)),
});
const frozen = (state, path, rows = state.rows) => ({ copies: { ...state.copies, [path]: csvOf({ ...state, rows }) } });
const moveTable = (state, real) => ({ real, reads: state.reads === state.real ? real : state.reads });

/** Each gives what changes. `n` varies the edit, and makes its file names new. */
const EDITS = {
  lower: (state, n) => withRow(state, n, (row) => row.with(2, row[2] - 1)),
  creep: (state, n) => withRow(state, n, (row) => row.with(2, row[2] + 0.75)),
  reorder: (state) => ({ rows: state.rows.toReversed() }),
  addRow: (state, n) => ({
    rows: [...state.rows, state.rows[0].with(0, pick([2417, 2472, 5180], n)).with(1, `M${n}`)],
  }),
  moveSet: (_, n) => ({ setPath: `set${n}/${pick(['a', 'b'], n)}.mpe.json` }),
  moveTable: (state, n) => moveTable(state, `table${n}/power.csv`),
  moveBoth: (state, n) => ({ setPath: `both${n}/a.mpe.json`, ...moveTable(state, `both${n}/power.csv`) }),
  renameDevice: (state, n) => ({ set: { ...state.set, device: `Board ${n}` } }),
  readCopy: (state, n) => ({ ...frozen(state, `rf/copy${n}.csv`), reads: `rf/copy${n}.csv` }),
  moveBesideCopy: (state, n) => ({
    ...frozen(state, `cert${n}/power.csv`),
    setPath: `cert${n}/a.mpe.json`,
    reads: `cert${n}/power.csv`,
  }),
  splitFile: (state, n) => ({
    ...frozen(state, `rf/part${n}.csv`, state.rows.slice(1)),
    table: { ...state.table, bandMHz: [2400, 2415] },
    second: [`rf/part${n}.csv`, { bandMHz: [2415, 2500] }],
  }),
  splitRadio: (state) => ({
    table: { ...state.table, bandMHz: [2400, 2440] },
    second: [state.reads, { bandMHz: [2440, 2500] }],
  }),
  header: (state, n) => ({
    header: state.header.with(
      2,
      pick(['Power (mW)', 'EIRP (dBm)', 'Power (half dBm)', 'Target power (dBm)', 'Limit (dBm)', 'Power'], n),
    ),
  }),
  copyColumn: (state, n) => ({
    header: [...state.header.with(2, pick(['Note', 'Limit (dBm)', 'Old', 'Rate', 'Margin (dB)'], n)), state.header[2]],
    rows: state.rows.map((row) => [...row, row[2]]),
  }),
  addColumn: (state, n) => ({
    header: [...state.header, pick(['Duty (%)', 'Gain (dBi)', 'Cable loss (dB)', 'Remark', 'Country'], n)],
    rows: state.rows.map((row) => [...row, pick([10, 0, 6, 'seen', 'DE'], n)]),
  }),
  tableOption: (state, n) => {
    const options = [
      { bandMHz: [2400, 2440] },
      { bandMHz: [2400, 2500] },
      { channels: [1, 6] },
      { hardwareMaxDbm: 20 },
      { powerIs: 'eirp' },
      { unit: 'mw' },
      { where: { Mode: 'HT20' } },
      { columns: { power: state.header.at(-1) } },
      { columns: { ignore: [state.header[2]] } },
      { ignore: ['*'] },
    ];
    return { table: { ...state.table, ...pick(options, n) } };
  },
  radioOption: (state, n) => {
    const options = [{ gainDbi: 0 }, { dutyPercent: 5 }, { cableLossDb: 20 }, { toleranceDb: 1 }, { id: 'c' }];
    return { radio: { ...state.radio, ...pick(options, n) } };
  },
  setOption: (state, n) => {
    const options = [
      { approved: undefined },
      { approved: { ...APPROVED, bands: [{ ...APPROVED.bands[0], maxPowerDbm: 45 }] } },
      { separationCm: 200 },
      { unusedBandsMHz: [[2440, 6000]] },
      { population: 'occupational' },
      { rules: ['fcc', 'eu'] },
    ];
    return { set: { ...state.set, ...pick(options, n) } };
  },
};

const isWithinBounds = ({ isApproved, rows }) =>
  rows.every(
    ([frequency, , dbm]) => dbm + GAIN_DBI <= LIMIT_DBM && (!isApproved || (dbm <= APPROVED_DBM && frequency <= 2462)),
  );

/** Puts a pull request's files on the work tree, and says whether it passes with no reviewer. */
async function passes(top, from, to) {
  if (from.real !== to.real) {
    mkdirSync(dirname(join(top, to.real)), { recursive: true });
    renameSync(join(top, from.real), join(top, to.real));
  }
  write(top, { [from.setPath]: null, ...filesOf(to) });
  git(top, 'add', '--all');
  const engine = await engineFor(undefined, { today: TODAY });
  const outcomes = await checkFiles({ patterns: [], workspace: workspaceAt(top), engine, base: 'HEAD' });
  return outcomes.every(({ verdict }) => verdict === 'pass');
}

/** Merges what passes. After each merge it tries to cash in, with a raise of each row past the bounds. */
async function holds(isApproved, pullRequests, merged = new Set()) {
  let state = start(isApproved);
  const top = repositoryWith(filesOf(state));
  const propose = async (next) => {
    const isMerged = await passes(top, state, next);
    if (!isMerged) git(top, 'reset', '--hard');
    else {
      expect(isWithinBounds(next), JSON.stringify(filesOf(next))).toBe(true);
      commit(top, {});
      state = next;
    }
    return isMerged;
  };
  for (const [step, edits] of pullRequests.entries()) {
    const apply = (now, [name, n], place) => ({ ...now, ...EDITS[name](now, n + 30 * (step * 3 + place)) });
    if (!(await propose(edits.reduce(apply, state)))) continue;
    for (const [name] of edits) merged.add(name);
    for (const index of [0, state.rows.length - 1])
      await propose({ ...state, ...withRow(state, index, (row) => row.with(2, isApproved ? 21.5 : 32)) });
  }
}

const NAMES = Object.keys(EDITS);

test('whatever passes without a reviewer, the table that the firmware builds from stays within the approval and the limit', async () => {
  const edit = fc.tuple(fc.constantFrom(...NAMES), fc.nat(29));
  const pullRequests = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 6 });
  const merged = new Set();
  await fc.assert(
    fc.asyncProperty(fc.boolean(), pullRequests, (isApproved, changes) => holds(isApproved, changes, merged)),
    { seed: 2462, numRuns: Number(process.env.PROPERTY_RUNS ?? 40) },
  );
  // A gate that refused everything would keep the promise too.
  expect([...merged]).toEqual(
    expect.arrayContaining(['lower', 'creep', 'reorder', 'moveSet', 'moveTable', 'moveBoth']),
  );
}, 600_000);
