import { describe, expect, test } from 'vitest';
import { mayBeBuilt } from '../../lib/changes/built-files';
import { ChangeFinder } from '../../lib/changes/change-finder';
import { ADDED, CHANGED, LOWERED, QUIET, RAISED, REMOVED, SWAPPED } from './edits';

const contentOf = (path, text) => (typeof text === 'string' ? { path, bytes: Buffer.from(text) } : undefined);

/** The finder gets what git would give it: the changed file, and those of the others that it searches for. */
function findDirections(files, file, from, to) {
  if (from) expect(files[file]).toContain(from);
  const edited = from ? files[file].replace(from, () => to) : to;
  const changed = mayBeBuilt(file) ? [{ before: contentOf(file, files[file]), after: contentOf(file, edited) }] : [];
  const others = Object.keys(files).filter((path) => path !== file);
  const changes = new ChangeFinder().find(changed, {
    isFolderGone: (folder) => !others.some((path) => path.startsWith(folder)),
    search: (pattern, isWanted) =>
      others
        .filter((path) => mayBeBuilt(path) && isWanted(path) && new RegExp(pattern, 'i').test(files[path]))
        .map((path) => contentOf(path, files[path])),
  });
  return [...new Set(changes.map(({ direction }) => direction))];
}

describe.each([
  ['raised', RAISED],
  ['lowered', LOWERED],
  ['changed', CHANGED],
  ['added', ADDED],
])('%s', (direction, edits) => {
  test.each(edits)('%s', (_, ...edit) => expect(findDirections(...edit)).toEqual([direction]));
});

describe('one raised and another lowered', () => {
  test.each(SWAPPED)('%s', (_, ...edit) => expect(findDirections(...edit)).toEqual(['raised', 'lowered']));
});

describe('removed', () => {
  test.each(REMOVED)('%s', (_, ...edit) => expect(findDirections(...edit)).toContain('removed'));
});

describe('not listed', () => {
  test.each(QUIET)('%s', (_, ...edit) => expect(findDirections(...edit)).toEqual([]));
});
