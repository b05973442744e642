import { setOf } from './sets';

export const csv = (dbm) => `Frequency (MHz),Power (dBm)\n2437,${dbm}\n`;

/** With 6 dBi the limit is reached at 31.01 dBm, and the policy stops a raise of over 1 dB. */
export const board = (path = 'power.csv', more = {}) =>
  setOf([{ id: 'a', gainDbi: 6, table: { path } }], { policy: { maxIncreaseDb: 1 }, ...more });

export const boards = (count, path?) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [
      [`boards/b${n}/power.csv`, csv(20)],
      [`boards/b${n}/rf.mpe.json`, board(path, { device: `Board ${n}` })],
    ]).flat(),
  );
