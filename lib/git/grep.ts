import { WORK_TREE } from './diff';
import type { Git, GitRun } from './git';
import { RepositoryError } from './repository-error';
import { listSkippedFiles } from './work-tree';

/** Git searches bytes, and in UTF-16 and UTF-32 zero bytes stand between the letters. This lets them stand there. */
function allowZeros(pattern: string, zero: string): string {
  return pattern.replace(/(\[.*?\]|[\w -])([?*+]|\{.*?\})?/g, (_, character, repeat) =>
    repeat ? `(${character}${zero}*)${repeat}` : `${character}${zero}*`,
  );
}

/** Git ends with 1 if nothing matches. */
const hasFailed = ({ status }: GitRun): boolean => status !== 0 && status !== 1;

function grep(git: Git, pattern: string, where: string[]): string[] {
  // Without --text, git would skip a source file that .gitattributes calls binary, as `-diff` does for generated code.
  const options = ['-z', '-l', '-i', '--text', '--no-color', '--no-recurse-submodules'];
  // In the C locale, a byte that is no UTF-8 cannot end the search of a file.
  const search = (syntax: string, zero: string): GitRun =>
    git.run(['grep', ...options, syntax, '-e', allowZeros(pattern, zero), ...where, '--'], undefined, { LC_ALL: 'C' });
  // Perl's expressions are many times faster, but git may be built without them.
  let found = search('-P', String.raw`\x00`);
  if (hasFailed(found)) found = search('-E', '[[:cntrl:]]');
  if (hasFailed(found)) throw new RepositoryError(`git grep failed: ${found.complaint}`);
  return String(found.stdout).split('\0').filter(Boolean);
}

/** A partial clone would fetch every file that its sparse checkout leaves out, one at a time. */
const isPartialClone = (git: Git): boolean =>
  git.answer('config', '--get-regexp', String.raw`^(remote\..*\.promisor|extensions\.partialclone)$`) !== undefined;

/** Git searches only what is on disk, so the files that a sparse checkout leaves out are searched in the index. */
function grepWorkTree(git: Git, pattern: string): string[] {
  const onDisk = grep(git, pattern, []);
  const skipped = listSkippedFiles(git);
  if (skipped.size === 0 || isPartialClone(git)) return onDisk;
  return [...new Set([...onDisk, ...grep(git, pattern, ['--cached']).filter((path) => skipped.has(path))])];
}

/**
 * The files of a commit or `WORK_TREE` that match a pattern in any case and any Unicode encoding. The pattern is an
 * extended regular expression with no backslash, and no count after a group.
 */
export function findFilesWith(git: Git, pattern: string, version: string): string[] {
  if (version === WORK_TREE) return grepWorkTree(git, pattern);
  return grep(git, pattern, [version]).map((path) => path.slice(version.length + 1));
}
