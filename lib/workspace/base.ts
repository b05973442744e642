import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { ResolvedComparison } from '../contract/api';
import { type LoadedSet, loadBaseSet, reasonOf } from '../input/resolve';
import { decodeText } from '../parse/decode';
import { InputError } from '../parse/input-error';
import type { Files, InputFile } from '../parse/input-file';
import { isRecord } from '../parse/json';
import { parseJson } from '../parse/json-problems';
import { isInside, readInput, STDIN, shownPath, tablePath, type Workspace } from './files';
import { Revision } from './git';
import type { Scope } from './glob-scope';
import { Moves } from './moves';
import { leftBehindOf, rereadsOf, withoutFalseTables } from './rereads';
import { SET_ENDING } from './scope';
import { slashed } from './slashed';

type BaseSide = Awaited<ReturnType<typeof loadBaseSet>>;

/** Finds, for each set on disk, what it was at a git revision. Paths are absolute, as the work tree has them. */
export class Base {
  private readonly revision: Revision;
  /** The repository's top, by the same links as the working folder. */
  private readonly top: string;
  /** Sets of the base that are no longer on disk. */
  private readonly gone: string[];
  private readonly succeeded = new Set<string>();
  private readonly devices = new Map<string, unknown>();
  private moves: Moves | undefined;
  private renames: Map<string, string> | undefined;

  constructor(
    ref: string,
    private readonly scopes: Scope[],
    private readonly workspace: Workspace,
  ) {
    this.revision = Revision.open(workspace.cwd, ref);
    this.top = resolve(workspace.cwd, relative(realpathSync(workspace.cwd), this.revision.root));
    this.gone = this.revision.files
      .map((file) => join(this.top, file))
      .filter((path) => (path.endsWith(SET_ENDING) || this.isInScope(path)) && !existsSync(path));
  }

  /** Call this last: a set counts as deleted only if no set on disk has taken its place. */
  deleted(): string[] {
    return this.gone.filter((path) => this.isInScope(path) && !this.succeeded.has(path));
  }

  hadAny(scope: Scope): boolean {
    return this.gone.some(scope.covers);
  }

  async comparisonFor(path: string, head: LoadedSet | null): Promise<ResolvedComparison> {
    if (path === STDIN || !isInside(this.top, path))
      throw new InputError('only a set inside the repository can be compared with a base');
    let base: { path: string; side: BaseSide } | undefined;
    try {
      base = await this.predecessor(path, head?.set.device);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { base: null, head: head?.set ?? null, unreadable: [{ reason: reasonOf(error.problems) }] };
    }
    if (!base) return { base: null, head: head?.set ?? null };
    const { set, written, unreadable } = base.side;
    if (!head) return { base: set, head: null, unreadable };
    const sides = [
      { path: base.path, written, set },
      { path, written: head.written, set: head.set },
      this.workspace,
    ] as const;
    const leftBehind = leftBehindOf(...sides, (file) => this.surplusOf(file));
    const comparison = {
      base: set,
      head: withoutFalseTables(head, written),
      unreadable,
      rereads: await rereadsOf(...sides),
    };
    return leftBehind.length > 0 ? { ...comparison, leftBehind } : comparison;
  }

  /** By path, then by device, then by git's renames. */
  private async predecessor(
    headPath: string,
    device: string | undefined,
  ): Promise<{ path: string; side: BaseSide } | undefined> {
    const same = this.read(headPath);
    const path = same ? headPath : this.movedFrom(headPath, device);
    const input = same ?? (path && this.read(path));
    if (!path || !input) return undefined;
    this.succeeded.add(path);
    return { path, side: await loadBaseSet(input, this.filesAround(dirname(path))) };
  }

  private filesAround(folder: string): Files {
    const all = (): string[] => this.revision.allFiles().map((file) => join(this.top, file));
    return {
      open: (written) => {
        const table = tablePath(folder, written);
        const file = isInside(this.top, table) && this.read(table);
        if (!file) throw new InputError(`${shownPath(table, this.workspace)} is not in that commit`);
        return file;
      },
      exists: (written) => this.revision.has(this.gitPath(tablePath(folder, written))),
      glob: async (pattern) => {
        const { matcherOf } = await import('./glob-scope');
        return all()
          .filter(matcherOf(pattern, folder))
          .map((path) => slashed(relative(folder, path)));
      },
    };
  }

  /** Boards look alike, so git may pair the wrong two. It decides only where the devices' names do not. */
  private movedFrom(path: string, device: string | undefined): string | undefined {
    if (this.gone.length === 0) return undefined;
    this.renames ??= this.revision.renames();
    const oldName = this.renames.get(this.gitPath(path));
    const renamed = this.gone.find((old) => this.gitPath(old) === oldName);
    const namesakes = this.gone.filter((old) => this.deviceAtBase(old) === device);
    if (namesakes.length > 0)
      return (
        namesakes.find((old) => old === renamed) ?? namesakes.find((old) => !this.succeeded.has(old)) ?? namesakes[0]
      );
    const newSets = this.scopes
      .flatMap(({ paths }) => paths)
      .filter((other) => other !== STDIN && !this.revision.has(this.gitPath(other)));
    const former = renamed && this.deviceAtBase(renamed);
    return former && newSets.some((other) => this.deviceIn(() => readInput(other, this.workspace)) === former)
      ? undefined
      : renamed;
  }

  private surplusOf(path: string): string[] {
    const inTop = (files: string[]): string[] => files.map((file) => join(this.top, file));
    this.moves ??= new Moves(
      { paths: inTop(this.revision.files).filter((old) => !existsSync(old)), read: (old) => this.read(old)?.bytes },
      {
        paths: inTop(this.revision.added()).filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile()),
        read: (file) => readInput(file, this.workspace).bytes,
      },
    );
    return this.moves.surplusOf(path);
  }

  private deviceAtBase(path: string): unknown {
    if (!this.devices.has(path))
      this.devices.set(
        path,
        this.deviceIn(() => this.read(path)),
      );
    return this.devices.get(path);
  }

  private deviceIn(open: () => InputFile | undefined): unknown {
    try {
      const { value } = parseJson(decodeText(open()?.bytes ?? new Uint8Array()), '');
      return isRecord(value) ? value.device : null;
    } catch (error) {
      // Such a set matches nothing, and is then reported as deleted.
      if (error instanceof InputError) return null;
      throw error;
    }
  }

  private read(path: string): InputFile | undefined {
    const bytes = this.revision.read(this.gitPath(path));
    return bytes && { file: shownPath(path, this.workspace), bytes };
  }

  private gitPath(path: string): string {
    return slashed(relative(this.top, path));
  }

  private isInScope(path: string): boolean {
    return this.scopes.some((scope) => scope.covers(path));
  }
}
