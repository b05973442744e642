export interface InputFile {
  /** The name to show. */
  file: string;
  bytes: Uint8Array;
}

/** The files around a set: on disk, in a commit or in a browser. Paths are relative to the set. */
export interface Files {
  /** Throws an InputError if it cannot. With `as-stored`, a Git LFS pointer will do in place of its content. */
  open(path: string, form?: 'as-stored'): InputFile;
  exists(path: string): boolean;
  glob(pattern: string): Promise<string[]>;
}
