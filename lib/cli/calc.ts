import { dayOf } from '../contract/dates';
import type { ResolvedSet } from '../contract/set';
import type { Verdict } from '../contract/verdict';
import { roundDown } from '../exposure/wording';
import { judge } from '../gate/judge';
import { RESOLVED_SET } from '../input/validate';
import { validated } from '../input/validated';
import { gainsUnderAll, gainText } from '../report/gains';
import { jsonReport } from '../report/json';
import { EXIT } from '../report/summary';
import { textReport } from '../report/text';
import { PORTABLE_BELOW_CM } from '../rules/index';
import { frequencyOf, listIn } from './init-flags';
import { hasColour, print } from './output';
import { gainDbiOf, powerDbmOf, separationCmOf } from './quantities';

interface CalcFlags extends Record<'frequency' | 'power' | 'gain' | 'separation' | 'rules' | 'format', string> {
  duty?: number;
  tolerance?: number;
}

const FURTHEST_CM = 1_000_000;
const STEPS_PER_CM = 100;

const verdictOn = (set: ResolvedSet): Verdict => judge(set, { today: dayOf(new Date()) });

/** The least distance in a stretch at which a set passes. On either side of 20 cm, more distance never hurts. */
function leastCm(set: ResolvedSet, fromCm: number, toCm: number): number | undefined {
  const passes = (steps: number): boolean =>
    verdictOn({ ...set, separationCm: steps / STEPS_PER_CM }).verdict === 'pass';
  let [low, high] = [Math.round(fromCm * STEPS_PER_CM), Math.round(toCm * STEPS_PER_CM)];
  if (!passes(high)) return undefined;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return high / STEPS_PER_CM;
}

function distanceAnswer(set: ResolvedSet): string {
  const far = leastCm(set, PORTABLE_BELOW_CM, FURTHEST_CM);
  const near = far === PORTABLE_BELOW_CM ? leastCm(set, 0.01, PORTABLE_BELOW_CM - 0.01) : undefined;
  if (near === undefined) return far === undefined ? 'none' : `${far.toFixed(2)} cm`;
  return `${near === 0.01 ? 'any' : `${near.toFixed(2)} cm`}, by an exemption`;
}

export function calc(flags: CalcFlags): number {
  const row = { frequencyMHz: frequencyOf(flags.frequency), powerDbm: powerDbmOf(flags.power) };
  const radio = {
    id: 'radio',
    gainDbi: gainDbiOf(flags.gain),
    dutyPercent: flags.duty,
    toleranceDb: flags.tolerance,
    measurements: [row],
  };
  const set = validated(RESOLVED_SET, {
    version: 1,
    device: 'One radio',
    separationCm: separationCmOf(flags.separation),
    rules: listIn(flags.rules),
    radios: [radio],
  });
  const verdict = verdictOn(set);
  if (flags.format === 'json') print(jsonReport([verdict]));
  else {
    const powerDbm = Math.min(...verdict.evaluations.map(({ radios }) => radios[0]?.worst.maxPowerDbm ?? -Infinity));
    const answers = [
      `Highest power   ${powerDbm === -Infinity ? 'none' : `${roundDown(powerDbm)} dBm`}`,
      `Highest gain    ${gainText(gainsUnderAll(verdict, 0)[0]?.aloneDbi ?? -Infinity)}`,
      `Least distance  ${distanceAnswer(set)}`,
    ];
    // The answers stand in for the table of gains.
    const evaluations = verdict.evaluations.map((one) => ({
      ...one,
      radios: one.radios.map((own) => ({ ...own, gains: undefined })),
    }));
    print(
      `${textReport([{ ...verdict, evaluations }], hasColour())}\nEach with the other two as given:\n${answers.map((line) => `  ${line}\n`).join('')}`,
    );
  }
  return EXIT[verdict.verdict];
}
