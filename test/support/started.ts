import { checked, cli } from './cli';
import { folderWith } from './folders';

/** `init` on the first file with 3 dBi at 20 cm, then `check`, as a new user would. */
export async function started(files, ...flags) {
  const cwd = folderWith(files);
  const init = await cli(['init', Object.keys(files)[0], '--gain', '3', '--separation', '20', ...flags], { cwd });
  if (init.status !== 0) return { cwd, refusal: init.stderr };
  const { verdict } = await checked(cwd, '--detail', 'rows');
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
