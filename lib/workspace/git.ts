import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS, MIB } from '../contract/limits';
import { codeOf, InputError, quoted } from '../parse/input-error';
import { fileTooLarge } from './files';

interface GitRun {
  ok: boolean;
  stdout: Buffer;
  /** Git's last word on a failure. */
  complaint: string;
}

export function git(
  cwd: string,
  args: string[],
  { input, env }: { input?: string; env?: NodeJS.ProcessEnv } = {},
): GitRun {
  const run = spawnSync('git', args, { cwd, input, env, maxBuffer: LIMITS.fileBytes + MIB, timeout: 300_000 });
  if (codeOf(run.error) === 'ENOBUFS') throw fileTooLarge('a file at the base');
  if (codeOf(run.error) === 'ENOENT') throw new InputError('comparing with a base needs git, which is not on the PATH');
  return { ok: run.status === 0, stdout: run.stdout, complaint: String(run.stderr).trim().split('\n')[0] ?? '' };
}

export function commitOf(cwd: string, ref: string): string | undefined {
  const { ok, stdout } = git(cwd, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  return ok ? String(stdout).trim() : undefined;
}

/** The files of one commit. Paths are relative to `root`, with forward slashes. */
export class Revision {
  readonly files: string[] = [];
  private readonly submodules = new Map<string, string>();
  private readonly opened = new Map<string, Revision | undefined>();

  constructor(
    readonly root: string,
    private readonly commit: string,
  ) {
    for (const entry of this.list('ls-tree', '-r', '-z', '--full-tree', commit)) {
      const tab = entry.indexOf('\t');
      const [, type, id = ''] = entry.slice(0, tab).split(' ');
      if (type === 'commit') this.submodules.set(entry.slice(tab + 1), id);
      else this.files.push(entry.slice(tab + 1));
    }
  }

  static open(cwd: string, ref: string): Revision {
    const top = git(cwd, ['rev-parse', '--show-toplevel']);
    if (!top.ok) throw new InputError(`a base needs a git repository, and git says: ${top.complaint}`);
    const commit = commitOf(cwd, ref);
    if (!commit)
      throw new InputError(
        `the base ${quoted(ref)} is not a commit in this clone; fetch it first, as in "git fetch --depth=1 origin COMMIT"`,
      );
    return new Revision(String(top.stdout).replace(/\n$/, ''), commit);
  }

  has(path: string): boolean {
    const inner = this.submoduleAround(path);
    return inner ? inner.revision.has(inner.path) : this.files.includes(path);
  }

  /** With those of the submodules that are fetched. */
  allFiles(): string[] {
    const inner = [...this.submodules.keys()].flatMap((folder) =>
      (this.submodule(folder)?.allFiles() ?? []).map((file) => `${folder}/${file}`),
    );
    return [...this.files, ...inner];
  }

  /** Undefined if the commit has no such file. */
  read(path: string): Uint8Array | undefined {
    const inner = this.submoduleAround(path);
    if (inner) return inner.revision.read(inner.path);
    const { ok, stdout, complaint } = git(this.root, ['cat-file', '--batch', '--follow-symlinks'], {
      input: `${this.commit}:${path}\n`,
    });
    const end = stdout.indexOf('\n');
    const header = String(stdout.subarray(0, end));
    const size = /^[\da-f]+ blob (\d+)$/.exec(header)?.[1];
    if (ok && header.endsWith(' missing') && !this.files.includes(path)) return undefined;
    if (!ok || size === undefined)
      throw new InputError(`git cannot read ${path} as a file of the repository${complaint && `: ${complaint}`}`);
    if (Number(size) > LIMITS.fileBytes) throw fileTooLarge(path);
    return stdout.subarray(end + 1, end + 1 + Number(size));
  }

  /** For each file that git sees as renamed since this commit, its old path. */
  renames(): Map<string, string> {
    const fields = this.list(
      'diff',
      '-z',
      '--name-status',
      '--find-renames',
      '--diff-filter=R',
      '--no-ext-diff',
      this.commit,
      '--',
    );
    return new Map(
      fields.flatMap((_, index): [string, string][] =>
        index % 3 === 0 ? [[fields[index + 2] ?? '', fields[index + 1] ?? '']] : [],
      ),
    );
  }

  /** The work tree's files that this commit lacks, tracked or not, without those that git ignores. */
  added(): string[] {
    const own = new Set([...this.files, ...this.submodules.keys()]);
    return this.list('ls-files', '-z', '--cached', '--others', '--exclude-standard').filter((file) => !own.has(file));
  }

  private submodule(folder: string): Revision | undefined {
    const [root, commit = ''] = [join(this.root, folder), this.submodules.get(folder)];
    if (!this.opened.has(folder))
      this.opened.set(
        folder,
        existsSync(join(root, '.git')) && commitOf(root, commit) ? new Revision(root, commit) : undefined,
      );
    return this.opened.get(folder);
  }

  private submoduleAround(path: string): { revision: Revision; path: string } | undefined {
    const [folder, commit] = [...this.submodules].find(([name]) => path.startsWith(`${name}/`)) ?? [];
    if (!folder || !commit) return undefined;
    const revision = this.submodule(folder);
    if (!revision) throw new InputError(`the submodule ${folder} is not fetched at ${commit.slice(0, 12)}`);
    return { revision, path: path.slice(folder.length + 1) };
  }

  private list(...args: string[]): string[] {
    const { ok, stdout, complaint } = git(this.root, args);
    if (!ok) throw new InputError(`git cannot list the base: ${complaint}`);
    return String(stdout).split('\0').filter(Boolean);
  }
}
