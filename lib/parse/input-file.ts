export interface InputFile {
  /** The name to show. */
  file: string;
  bytes: Uint8Array;
}

/** The files around a set: on disk, in a commit or in a browser. Paths are relative to the set. */
export interface Files {
  /** Throws an InputError if it cannot. */
  open(path: string): InputFile;
  exists(path: string): boolean;
  glob(pattern: string): Promise<string[]>;
}
