import { dirname } from 'node:path';
import { InputError } from '../parse/input-error';
import type { Files, InputFile } from '../parse/input-file';
import { tablePath } from './files';

/** All that reading a set has asked of the files around it. If the base answers the same, the change leaves the set alone. */
export class Touches {
  /** By absolute path; undefined for a file that could not be opened. */
  readonly opened = new Map<string, InputFile | undefined>();
  readonly probed = new Map<string, boolean>();
  readonly globbed = new Map<string, string[]>();

  constructor(private readonly setPath: string) {}

  around(files: Files): Files {
    const folder = dirname(this.setPath);
    return {
      open: (written, form) => {
        const path = tablePath(folder, written);
        this.opened.set(path, this.opened.get(path));
        const input = files.open(written, form);
        this.opened.set(path, input);
        return input;
      },
      exists: (written) => this.probed.set(written, files.exists(written)).get(written) as boolean,
      glob: async (pattern) => this.globbed.set(pattern, await files.glob(pattern)).get(pattern) as string[],
    };
  }

  /** `isSame` tells whether the base has that file, or for undefined, has none either. */
  async areSameIn(base: Files, isSame: (path: string, now: InputFile | undefined) => boolean): Promise<boolean> {
    try {
      for (const [path, now] of this.opened) if (!isSame(path, now)) return false;
      for (const [written, exists] of this.probed) if (base.exists(written) !== exists) return false;
      for (const [pattern, paths] of this.globbed)
        if (`${(await base.glob(pattern)).sort()}` !== `${paths.toSorted()}`) return false;
      return true;
    } catch (error) {
      // The comparison will say what cannot be read at the base.
      if (error instanceof InputError) return false;
      throw error;
    }
  }
}
