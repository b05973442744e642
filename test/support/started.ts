import { checkFiles } from '../../lib/workspace/check-files';
import { engineFor } from '../../lib/workspace/engine';
import { workspaceAt } from '../../lib/workspace/files';
import { cli } from './cli';
import { folderWith } from './folders';

/** `init` on the first file with 3 dBi at 20 cm, as a new user would, and then a check of what it wrote. */
export async function started(files, ...flags) {
  const cwd = folderWith(files);
  const init = await cli(['init', Object.keys(files)[0], '--gain', '3', '--separation', '20', ...flags], { cwd });
  if (init.status !== 0) return { cwd, refusal: init.stderr };
  const engine = await engineFor(undefined, { detail: 'rows' });
  const [verdict] = await checkFiles({ patterns: [], workspace: workspaceAt(cwd), engine });
  const [{ radios }] = verdict.evaluations;
  return {
    cwd,
    verdict,
    said: init.stdout,
    codes: [...new Set(verdict.findings.map(({ code }) => code))].filter((code) => !code.endsWith('exceeded')),
    /** The frequency and the average EIRP of each radio's worst row. */
    worst: radios.map(
      ({ worst }) => `${[worst.frequencyMHz].flat().join('-')}: ${Number(worst.averageEirpDbm.toFixed(2))}`,
    ),
  };
}
