// Prints action.yml as a release tag has it: a JavaScript action, which runs on the runner's own Node in any container.
import { readFileSync } from 'node:fs';

const composite = readFileSync('action.yml', 'utf8');
const head = composite.slice(0, composite.search(/^runs:/m)).replace(/^ +value: \$\{\{ steps\..*\n/gm, '');
process.stdout.write(`${head}runs:\n  using: node24\n  main: dist/action/index.mjs\n`);
