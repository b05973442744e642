import type { Candidate } from '../../contract/candidate';
import { plain } from '../../report/escape';
import { WIDTH, wrap } from '../../report/wrap';
import { isLikelyFigure } from '../../tables/scan/rank';
import { workspaceAt } from '../../workspace/files';
import { candidatesBelow } from '../../workspace/scan';
import { print } from '../output';
import { candidateText, commandFor, explainNothingFound } from './text';

const MOST_LISTED = 8;

/** A name with an odd figure, or a setter whose value was not found. */
const isVague = (one: Candidate): boolean =>
  one.kind === 'name' ? !isLikelyFigure(one) : one.kind === 'driver' && one.figure === undefined && !one.title;

/** Beside a better answer, vendored code and vague places are only noise. */
const isWorthShowing = (candidate: Candidate, best: Candidate): boolean =>
  isVague(best) || (candidate.aside === best.aside && !isVague(candidate));

export async function scan(folder: string, { format, all }: { format: string; all?: boolean }): Promise<number> {
  const found = await candidatesBelow(folder, workspaceAt(process.cwd()));
  const [best] = found;
  if (format === 'json') print(found.map((candidate) => `${JSON.stringify(candidate)}\n`));
  else if (!best) print(`${explainNothingFound().join('\n  ').replace('no', 'No')}\n`);
  else {
    const listed = all ? found : found.filter((other) => isWorthShowing(other, best)).slice(0, MOST_LISTED);
    const more = listed.length < found.length ? [`and ${found.length - listed.length} more, which --all lists`] : [];
    const places = listed.flatMap((candidate) => wrap(candidateText(candidate), WIDTH, '    '));
    const lines = [...places, ...more, '', 'To guard the first:', `  ${commandFor(best)}`];
    print(lines.map((line) => `${plain(line)}\n`));
  }
  return 0;
}
