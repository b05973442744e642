import type { Evaluation, Exemption, GroupResult, RadioResult, Row } from '../../contract/verdict';
import { frequencyFigure, roundDown, roundUp } from '../../exposure/wording';
import { type Grid, NONE, orNone, ratioCell } from '../summary';

type Column<Item> = [header: string, cell: (item: Item) => string];

const fixed = (value: number | null | undefined, decimals = 2): string =>
  orNone(value, (number) => number.toFixed(decimals));

export const isOver = ({ ratio }: { ratio: number | null }): boolean => (ratio ?? Infinity) > 1;

const FREQUENCY: Column<Row> = ['Frequency (MHz)', (row) => frequencyFigure(row.frequencyMHz)];
const MODE: Column<Row> = ['Bit Rate or Mode', (row) => row.mode ?? NONE];
const POWER: Column<Row> = ['Peak Transmit Power (dBm)', (row) => fixed(row.powerDbm)];
const GAIN: Column<Row> = ['Antenna Gain (dBi)', (row) => fixed(row.gainDbi)];
const EIRP: Column<Row> = ['Average EIRP (dBm)', (row) => fixed(row.averageEirpDbm)];
const DENSITY: Column<Row> = ['Power Density (mW/cm²)', (row) => fixed(row.densityMwCm2, 4)];
const LIMIT: Column<Row> = ['Limit (mW/cm²)', (row) => fixed(row.limitMwCm2, 4)];
const RESULT: Column<Row> = ['Result', (row) => (isOver(row) ? 'FAIL' : 'pass')];

const gridOf = <Item>(columns: Column<Item>[], items: Item[], figuresFrom: number): Grid => ({
  headers: columns.map(([header]) => header),
  figuresFrom,
  rows: items.map((item) => columns.map(([, cell]) => cell(item))),
});

/** In this table the density is the limit itself: the distance is where the row reaches it. */
export const distanceGrid = (rows: Row[], separationCm: number): Grid =>
  gridOf<Row>(
    [
      FREQUENCY,
      MODE,
      [DENSITY[0], LIMIT[1]],
      POWER,
      GAIN,
      EIRP,
      ['MPE Distance (cm)', (row) => orNone(row.mpeDistanceCm, roundUp)],
      ['Limit (cm)', () => `${separationCm}`],
      ['Margin (cm)', (row) => orNone(row.marginCm, roundDown)],
      RESULT,
    ],
    rows,
    2,
  );

export const densityGrid = (rows: Row[], separationCm: number): Grid =>
  gridOf<Row>(
    [
      FREQUENCY,
      MODE,
      ['MPE Distance (cm)', () => `${separationCm}`],
      POWER,
      GAIN,
      EIRP,
      DENSITY,
      LIMIT,
      ['Margin (mW/cm²)', (row) => orNone(row.marginMwCm2, (margin) => roundDown(margin, 4))],
      RESULT,
    ],
    rows,
    2,
  );

export const fractionGrid = (rows: Row[]): Grid =>
  gridOf<Row>(
    [FREQUENCY, MODE, POWER, GAIN, EIRP, ['Fraction of Threshold', (row) => ratioCell(row.ratio)], RESULT],
    rows,
    2,
  );

const exemptionCells = (exemption: Exemption | null | undefined): string[] => [
  exemption?.route ?? 'none applies',
  fixed(exemption && exemption.ratio * exemption.thresholdMw, 3),
  fixed(exemption?.thresholdMw, 3),
  ratioCell(exemption?.ratio ?? null),
];

const EXEMPTION_HEADERS = ['Route', 'Power or ERP (mW)', 'Threshold (mW)', 'Fraction'];

export const exemptionGrid = (radios: RadioResult[]): Grid => ({
  headers: ['Radio', ...EXEMPTION_HEADERS, 'Met Alone'],
  figuresFrom: 2,
  rows: radios.map(({ id, exemption }) => [
    id,
    ...exemptionCells(exemption),
    exemption && exemption.ratio <= 1 ? 'yes' : 'no',
  ]),
});

/** Every term of a group's sum, and the sum. */
export function sumGrid(group: GroupResult, { radios }: Evaluation): Grid {
  const total = (width: number): string[] => ['Sum', ...Array<string>(width - 2).fill(''), ratioCell(group.ratio)];
  if (group.exemptions) {
    const terms = group.radioIds.map((id, index) => {
      const [exemption, term] = [group.exemptions?.[index], group.terms?.[index]];
      return [id, ...(!exemption && term ? ['power density', NONE, NONE, ratioCell(term)] : exemptionCells(exemption))];
    });
    return { headers: ['Radio', ...EXEMPTION_HEADERS], figuresFrom: 2, rows: [...terms, total(5)] };
  }
  const members = group.radioIds.flatMap((id) => radios.filter((radio) => radio.id === id));
  const columns: Column<Row>[] = [
    ['Radio', (row) => row.radio],
    FREQUENCY,
    MODE,
    POWER,
    GAIN,
    EIRP,
    DENSITY,
    LIMIT,
    ['Ratio', (row) => ratioCell(row.ratio)],
  ];
  const terms = members.flatMap(({ id, worst, ratio }) => {
    const unwanted = (ratio ?? 0) - (worst.ratio ?? 0);
    const extra =
      unwanted > 0 ? [[id, NONE, 'unwanted emissions', ...Array<string>(5).fill(NONE), ratioCell(unwanted)]] : [];
    return [columns.map(([, cell]) => cell(worst)), ...extra];
  });
  return { headers: columns.map(([header]) => header), figuresFrom: 3, rows: [...terms, total(columns.length)] };
}
