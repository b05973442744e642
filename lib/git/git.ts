import { spawnSync } from 'node:child_process';
import { LIMITS, MIB } from '../contract/limits';
import { errorCode } from '../parse/input-error';
import { RepositoryError } from './repository-error';

export interface GitAccess {
  /** Whether what the clone lacks may be fetched. */
  mayFetch?: boolean;
  /** The environment of git in a repository, with any credentials. Default: this process's. */
  envFor?(folder: string): NodeJS.ProcessEnv;
}

export interface GitRun {
  ok: boolean;
  /** Null if git did not end by itself. */
  status: number | null;
  stdout: Buffer;
  /** Git's own word on a failure. */
  complaint: string;
}

/** A hook runs with these set for its own repository, and they would mislead git in any other. */
const OF_ONE_REPOSITORY = {
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_PREFIX: undefined,
};

/** Git in one folder. */
export class Git {
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    readonly folder: string,
    readonly access: GitAccess = {},
    /** Set where the folder is git's own, and the work tree that it names may be gone. */
    isBare = false,
  ) {
    this.env = {
      ...(access.envFor?.(folder) ?? process.env),
      ...OF_ONE_REPOSITORY,
      GIT_TERMINAL_PROMPT: '0',
      ...(isBare && { GIT_DIR: folder, GIT_WORK_TREE: folder }),
    };
  }

  at(folder: string, isBare = false): Git {
    return new Git(folder, this.access, isBare);
  }

  run(args: string[], input?: string | Uint8Array, more?: NodeJS.ProcessEnv): GitRun {
    const run = spawnSync('git', args, {
      cwd: this.folder,
      input,
      env: { ...this.env, ...more },
      maxBuffer: 4 * LIMITS.fileBytes + MIB,
      timeout: 600_000,
    });
    if (errorCode(run.error) === 'ENOENT') throw new RepositoryError('this needs git, which is not on the PATH');
    const lines = String(run.stderr ?? '')
      .trim()
      .split('\n');
    const complaint = lines.find((line) => /^(?:fatal|error):/.test(line)) ?? (lines[0] || run.error?.message || '');
    return { ok: run.status === 0, status: run.status, stdout: run.stdout, complaint };
  }

  /** The output of a command that may well fail; undefined if it does. */
  answer(...args: string[]): string | undefined {
    const { ok, stdout } = this.run(args);
    return ok ? String(stdout).replace(/\n$/, '') : undefined;
  }

  /** The output of a command that must not fail. */
  output(...args: string[]): Buffer {
    const { ok, stdout, complaint } = this.run(args);
    if (!ok) throw new RepositoryError(`git ${args[0]} failed: ${complaint}`);
    return stdout;
  }

  /** The fields of a command's -z output. */
  list(...args: string[]): string[] {
    return String(this.output(...args))
      .split('\0')
      .filter(Boolean);
  }

  findCommit(ref: string): string | undefined {
    return ref.startsWith('-') ? undefined : this.answer('rev-parse', '--verify', '--quiet', `${ref}^{commit}`);
  }

  get isShallow(): boolean {
    return this.answer('rev-parse', '--is-shallow-repository') === 'true';
  }

  /** A depth on a full clone would make it shallow for whatever runs next. */
  fetch(refs: string[], remote = 'origin', options = this.isShallow ? ['--depth=1'] : []): GitRun {
    return this.run(['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', ...options, '--', remote, ...refs]);
  }
}
