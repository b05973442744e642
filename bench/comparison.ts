import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { LIMITS } from '../lib/contract/limits';
import { RULE_SET_IDS } from '../lib/rules/index';
import { against, type Figure, type Job, scratchFile } from './measure';
import { INVOKE } from './start';

const ROWS_A_RADIO = 7000;
const FLOOR = `
import { gunzipSync } from 'node:zlib';
export const handler = async ({ body }) => JSON.parse(gunzipSync(Buffer.from(body, 'base64'))) && { statusCode: 200 };
`;

/** As many radios, groups, rule sets and rows as a request holds, each row at a frequency of its own. */
function setAt(powerDbm: number, separationCm: number): object {
  const ids = Array.from({ length: LIMITS.radios }, (_, index) => `r${index}`);
  const evaluated = [{ rules: ['fcc', 'eu'], bandMHz: [300, 6000], sarWkg: 0.01, atPowerDbm: 20, reference: 'Lab' }];
  const measurements = Array.from({ length: ROWS_A_RADIO }, (_, row) => ({ frequencyMHz: 400 + row, powerDbm }));
  return {
    version: 1,
    device: 'Largest',
    separationCm,
    rules: RULE_SET_IDS,
    policy: { maxIncreaseDb: 0.1, minMarginDb: 1 },
    simultaneous: Array.from({ length: LIMITS.groups }, (_, group) =>
      ids.filter((_id, index) => index >= 10 || (group >> index) & 1),
    ),
    radios: ids.map((id) => ({ id, gainDbi: 3, oneBandAtATime: true, evaluated, measurements })),
  };
}

export function* comparison(): Generator<Figure> {
  const invoke = scratchFile('invoke.mjs', INVOKE);
  for (const separationCm of [20, 1]) {
    const body = gzipSync(JSON.stringify({ base: setAt(30, separationCm), head: setAt(39, separationCm) })).toString(
      'base64',
    );
    const headers = { 'content-encoding': 'gzip', 'accept-encoding': 'gzip' };
    const event = scratchFile(
      'comparison.json',
      JSON.stringify({ routeKey: 'POST /v1/comparisons', headers, isBase64Encoded: true, body }),
    );
    const call = (bundle: string): Job => ({ args: [invoke, pathToFileURL(bundle).href, event] });
    const jobs = [call('dist/lambda/check/index.mjs'), call(scratchFile('parse.mjs', FLOOR))] as const;
    const work = `The heaviest comparison in the Lambda, at ${separationCm} cm`;
    yield { ...against(work, ...jobs, { runs: 3 }), goal: 'under 28 s' };
    if (separationCm === 1) yield against(`${work}: peak memory`, ...jobs, { runs: 1, unit: 'MiB' });
  }
}
