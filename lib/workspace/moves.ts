import { basename, extname } from 'node:path';
import { decodeText } from '../parse/decode';

/** Files by their absolute paths, read only when asked for. */
export interface FileList {
  paths: string[];
  read(path: string): Uint8Array | undefined;
}

/** Tells a file that moved from one that moved and was copied too. Git's renames cannot: they pair files one to one. */
export class Moves {
  private readonly shapes = new Map<string, Set<string>>();

  constructor(
    private readonly gone: FileList,
    private readonly added: FileList,
  ) {}

  /** The new files that are like a file that is gone, if there are more of them than have gone. */
  surplusOf(old: string): string[] {
    const like = (files: FileList): string[] => files.paths.filter((path) => this.isLike(old, path, files));
    const heirs = like(this.added);
    return heirs.length > 1 && heirs.length > like(this.gone).length ? heirs : [];
  }

  private isLike(old: string, path: string, files: FileList): boolean {
    if (basename(old) === basename(path)) return true;
    if (extname(old) !== extname(path)) return false;
    const [own, other] = [this.shapeOf(old, this.gone), this.shapeOf(path, files)];
    return [...own].filter((line) => other.has(line)).length * 2 >= own.size;
  }

  /** Its lines without their figures, so that a raise does not disguise it. */
  private shapeOf(path: string, files: FileList): Set<string> {
    const shape =
      this.shapes.get(path) ??
      new Set(
        decodeText(files.read(path) ?? new Uint8Array())
          .replace(/[\d. \t\r]+/g, '')
          .split('\n')
          .filter(Boolean),
      );
    this.shapes.set(path, shape);
    return shape;
  }
}
