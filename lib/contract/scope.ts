import type { Name } from './table';

/** The files in which any change of transmit power needs a reviewer, unless a radio reads it. */
export interface Scope {
  /**
   * Globs or folders from the set's own folder, even under `extends`. A leading ! excludes, in any order.
   * @minItems 1
   * @maxItems 256
   */
  files: Name[];
  /**
   * Names that only look like a transmit power. A * matches any text.
   * @maxItems 256
   */
  ignore?: Name[];
}

/** A scope's globs by what they do, each without its ! and its ./ or closing slash. */
export function splitScopeGlobs({ files }: Scope): { included: string[]; excluded: string[] } {
  const tidy = (glob: string): string => glob.replace(/^!?(?:\.\/)*/, '').replace(/\/+$/, '') || '.';
  return {
    included: files.filter((glob) => !glob.startsWith('!')).map(tidy),
    excluded: files.filter((glob) => glob.startsWith('!')).map(tidy),
  };
}

/** Brackets alone are part of a name, as in `rev(b)`. */
const WILDCARD = /[*?[{|]|[!+@]\(/;

/** The folder that a glob takes whole, as `src` and `src/**` do; undefined if it takes only some files. */
export function findWholeFolder(glob: string): string | undefined {
  const folder = glob.replace(/(?:^|\/)\*\*(?:\/\*)?$/, '') || '.';
  return WILDCARD.test(folder) ? undefined : folder;
}
