export interface InputFile {
  /** The name to show. */
  file: string;
  bytes: Uint8Array;
}

/** Opens a table by its path relative to the set, or throws an InputError. */
export type OpenTable = (path: string) => InputFile;
