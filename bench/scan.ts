import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { against, CLI, type Figure, SCRATCH, scratchFile } from './measure';

const FILES = 20_000;
const MOST_SECONDS = 5;

/** A driver of some 6 kB that speaks of power without setting one. */
const driver = (index: number): string =>
  `#define POWER_PIN_${index} 4\n${Array.from({ length: 60 }, (_, line) => `static int step_${line}(int low_power_mode) { return write_register(0x${line}, low_power_mode + ${index}); }\n`).join('')}`;

/** A repository in which one file in twenty sets a power. */
export function* scan(): Generator<Figure> {
  for (let index = 0; index < FILES; index++) {
    const folder = join('firmware', `part${Math.floor(index / 100)}`);
    mkdirSync(join(SCRATCH, folder), { recursive: true });
    if (index % 100 === 0) scratchFile(join(folder, 'prj.conf'), 'CONFIG_BT=y\nCONFIG_BT_CTLR_TX_PWR_PLUS_4=y\n');
    else
      scratchFile(join(folder, `${index}.c`), (index % 20 === 0 ? '#define RADIO_TX_POWER 14\n' : '') + driver(index));
  }
  execFileSync('git', ['init', '--quiet', join(SCRATCH, 'firmware')]);
  const floor = scratchFile(
    'read-all.cjs',
    `const fs = require('fs');
for (const name of fs.readdirSync('firmware', { recursive: true })) if (/\\.c(onf)?$/.test(name)) fs.readFileSync('firmware/' + name, 'utf8');`,
  );
  const figure = against('`scan` of 20,000 files', { args: [CLI, 'scan', 'firmware'] }, { args: [floor] }, { runs: 3 });
  const isMissed = Number.parseFloat(figure.measured) > MOST_SECONDS * 1000;
  yield { ...figure, goal: `≤ ${MOST_SECONDS} s${isMissed ? ', **missed**' : ''}` };
}
