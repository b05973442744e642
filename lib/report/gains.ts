import type { BandGain, Verdict } from '../contract/verdict';
import { frequencyText, roundDown } from '../exposure/wording';
import type { Grid } from './summary';

/** A radio's highest gains under all the rule sets; −Infinity where none passes. */
export function gainsUnderAll(
  { evaluations }: Verdict,
  radio: number,
): (Pick<BandGain, 'bandMHz'> & { aloneDbi: number; jointDbi: number })[] {
  return (evaluations[0]?.radios[radio]?.gains ?? []).map(({ bandMHz }, band) => {
    const least = (key: 'maxGainDbi' | 'jointGainDbi'): number =>
      Math.min(...evaluations.map(({ radios }) => radios[radio]?.gains?.[band]?.[key] ?? -Infinity));
    return { bandMHz, aloneDbi: least('maxGainDbi'), jointDbi: least('jointGainDbi') };
  });
}

export const gainText = (dbi: number): string => (dbi === -Infinity ? 'none' : `${roundDown(dbi)} dBi`);

/** The integrator's table. Its last column is there only where radios add up. */
export function gainGrid(verdict: Verdict): Grid {
  const [{ radios = [], groups = [] } = {}] = verdict.evaluations;
  const width = groups.length > 0 ? 4 : 3;
  return {
    headers: [
      'Radio',
      'Band',
      groups.length > 0 ? 'Highest gain, others as they are' : 'Highest gain',
      'All at once',
    ].slice(0, width),
    figuresFrom: 2,
    rows: radios.flatMap(({ id }, index) =>
      gainsUnderAll(verdict, index).map(({ bandMHz: [low, high], aloneDbi, jointDbi }) =>
        [id, frequencyText(low === high ? low : [low, high]), gainText(aloneDbi), gainText(jointDbi)].slice(0, width),
      ),
    ),
  };
}
