import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MODES, TreeListing } from '../../lib/workspace/tree-listing';
import { ENV } from '../support/cli';
import { repositoryWith } from '../support/git';

// Names that sort around the slash, and that UTF-8 and UTF-16 order differently.
const name = fc.string({ unit: fc.constantFrom(...'ab-.0 \té\uFF71😀'), minLength: 1, maxLength: 2 });
const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => names.map((step) => `${step}x`).join('/'));
const entry = fc.tuple(path, fc.constantFrom('100644', '100644', '100755', MODES.link, MODES.submodule));

test("a tree's listing answers as a map of git's own entries does", () => {
  const cwd = repositoryWith({ file: 'text' });
  const git = (args, input = '') => execFileSync('git', args, { cwd, env: ENV, input });
  const id = String(git(['rev-parse', 'HEAD:file'])).trim();
  const property = fc.property(fc.array(entry, { maxLength: 150, size: 'max' }), fc.array(path), (wanted, others) => {
    git(['read-tree', '--empty']);
    git(['update-index', '-z', '--index-info'], wanted.map(([file, mode]) => `${mode} ${id}\t${file}\0`).join(''));
    const output = git(['ls-tree', '-r', '-z', String(git(['write-tree'])).trim()]);
    const entries = [...String(output).matchAll(/(\d+) \w+ \w+\t([^\0]*)\0/g)].map(([, mode, file]) => [file, mode]);
    const files = entries.filter(([, mode]) => mode !== MODES.submodule).map(([file]) => file);
    const listing = new TreeListing(output);

    for (const file of [...wanted.map(([other]) => other), ...others]) {
      expect(listing.get(file)).toBe(files.includes(file) ? id : undefined);
      const [start, end] = [[...file].slice(0, 3).join(''), [...file].slice(-2).join('')];
      expect(listing.below(start)).toEqual(files.filter((other) => other.startsWith(start)));
      expect(listing.endingIn(end)).toEqual(files.filter((other) => other.endsWith(end)));
    }
    expect(listing.below('')).toEqual(files);
    for (const mode of Object.values(MODES))
      expect([...listing.withMode(mode)]).toEqual(
        entries.filter(([, own]) => own === mode).map(([file]) => [file, id]),
      );
  });
  fc.assert(property, { seed: 2437, numRuns: 25 });
});
