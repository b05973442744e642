interface Entry {
  path: string;
  id: string;
  isSubmodule: boolean;
}

export const MODES = { link: '120000', submodule: '160000' };

/** One character for each byte, which is how git orders paths. */
const bytesOf = (text: string): string => (/[^ -~]/.test(text) ? Buffer.from(text).toString('latin1') : text);
const textOf = (bytes: string): string => (/[^ -~]/.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes);

/** The output of `git ls-tree -r -z`, searched where it lies, since most files of a firmware tree are never asked for. */
export class TreeListing {
  /** Each entry is "mode type id\tpath", between two NULs. */
  private readonly text: string;

  constructor(output: Buffer) {
    this.text = `\0${output.toString('latin1')}`;
  }

  /** The id of a file's content. */
  get(path: string): string | undefined {
    const entry = this.entryAt(this.firstFrom(bytesOf(path)));
    return entry?.path === path && !entry.isSubmodule ? entry.id : undefined;
  }

  has(path: string): boolean {
    return this.get(path) !== undefined;
  }

  /** The files that start with a prefix. */
  below(prefix: string): string[] {
    const paths: string[] = [];
    for (let start = this.firstFrom(bytesOf(prefix)); ; start = this.text.indexOf('\0', start) + 1) {
      const entry = this.entryAt(start);
      if (!entry?.path.startsWith(prefix)) return paths;
      if (!entry.isSubmodule) paths.push(entry.path);
    }
  }

  endingIn(ending: string): string[] {
    return this.holding(`${bytesOf(ending)}\0`).flatMap(({ path, isSubmodule }) =>
      !isSubmodule && path.endsWith(ending) ? path : [],
    );
  }

  /** Each path of a mode, with its id. */
  withMode(mode: string): Map<string, string> {
    return new Map(this.holding(`\0${mode} `).map(({ path, id }) => [path, id]));
  }

  private holding(bytes: string): Entry[] {
    const { text } = this;
    const entries: Entry[] = [];
    for (let place = text.indexOf(bytes); place >= 0; place = text.indexOf(bytes, place + 1)) {
      const entry = this.entryAt(text.lastIndexOf('\0', place) + 1);
      if (entry) entries.push(entry);
    }
    return entries;
  }

  private entryAt(start: number): Entry | undefined {
    const { text } = this;
    if (start >= text.length) return undefined;
    const tab = text.indexOf('\t', start);
    return {
      path: textOf(text.slice(tab + 1, text.indexOf('\0', tab))),
      id: text.slice(text.lastIndexOf(' ', tab) + 1, tab),
      isSubmodule: text.startsWith(MODES.submodule, start),
    };
  }

  /** Where the first entry starts whose path is not before this one. */
  private firstFrom(path: string): number {
    const { text } = this;
    let low = 1;
    for (let high = text.length; low < high; ) {
      const start = text.lastIndexOf('\0', ((low + high) >> 1) - 1) + 1;
      const end = text.indexOf('\0', start);
      if (text.slice(text.indexOf('\t', start) + 1, end) < path) low = end + 1;
      else high = start;
    }
    return low;
  }
}
