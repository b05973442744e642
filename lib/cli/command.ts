import type { Command } from 'commander';
import { WORKSPACE_VARIABLE } from '../workspace/files';

type Run = Record<string, (...parameters: never[]) => number | Promise<number>>;

/** Every command but `check` is loaded on use, so that none of them slows it. */
export const lazily =
  <Module extends Run>(load: () => Promise<Module>, name: keyof Module) =>
  async (...parameters: unknown[]): Promise<void> => {
    process.exitCode = await (await load())[name]?.(...(parameters as never[]));
  };

/** For a command that reads tables. */
export const withWorkspace = (command: Command): Command =>
  command
    .option('--workspace <dir>', 'a folder of several projects, such as a west workspace, in which tables may lie')
    .on('option:workspace', (folder: string) => {
      process.env[WORKSPACE_VARIABLE] = folder;
    });
