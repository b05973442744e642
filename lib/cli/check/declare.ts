import { type Command, Option } from 'commander';
import { formatOption, timeoutOption, todayOption, workspaceOption } from '../options';
// Most runs are checks, so this command loads with the program and not on use.
import { check } from './command';

export function declareCheck(program: Command): void {
  program
    .command('check')
    .description('judge sets against the limits, their approval and a base')
    .argument(
      '[sets...]',
      'files, folders, globs or - (default: every *.mpe.json below this folder, outside node_modules)',
    )
    .addOption(formatOption('text', 'json', 'markdown', 'sarif', 'junit', 'codequality'))
    .addOption(new Option('--detail <detail>', 'rows adds every row').choices(['summary', 'rows']).default('summary'))
    .option('--output <file>', 'write the report to a file')
    .addOption(todayOption())
    .addOption(workspaceOption())
    .optionsGroup('Against a base:')
    .option('--base <ref>', 'the git revision to compare with; A...B for where two parted')
    .option('--accept-relaxed', 'a reviewer has accepted what needs one')
    .option('--fetch', 'fetch a missing base, submodule or Git LFS file')
    .addOption(new Option('--fail-on <sets>', 'which sets can fail the run').choices(['any', 'touched']).default('any'))
    .addOption(new Option('--pre-commit', 'as a git hook: judge what the commit touches').conflicts('base'))
    .optionsGroup('Through the service:')
    .option('--endpoint <url>', 'have the service judge the sets')
    .addOption(timeoutOption())
    .action(async (sets, flags) => {
      process.exitCode = await check(sets, flags);
    });
}
