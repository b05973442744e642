import { type Command, Option } from 'commander';
import { lazily } from '../lazily';
import { addOptions, formatOption, policyOptions, timeoutOption, todayOption, workspaceOption } from '../options';

const registryOptions = (): Option[] => [
  new Option('--endpoint <url>', 'the service').conflicts('data'),
  new Option('--data <dir>', 'a local data folder instead'),
  formatOption('text', 'json'),
  timeoutOption(),
];

export function declarePublish(program: Command): void {
  addOptions(program.command('publish'), registryOptions())
    .description('register sets as the current revisions of their devices')
    .argument('<sets...>', 'files, folders or globs')
    .addOption(
      new Option('--id <id>', "the device's id, whatever it holds now (default: from the file's name)").conflicts(
        'idPrefix',
      ),
    )
    .option('--id-prefix <text>', 'a prefix for ids that come from file names')
    .option('--replace', "replace another product's or repository's device")
    .option('--repository <name>', "the repository that publishes (default: the path of git's origin)")
    .option('--accepted-by <name>', 'who accepted what the set relaxes')
    .option('--if-accepted', 'refuse a relaxation that nobody accepted')
    .option('--commit <sha>', 'the commit that the set came from')
    .addOption(workspaceOption())
    .action(lazily(() => import('./publish'), 'publish'));
}

export function declareRetire(program: Command): void {
  addOptions(program.command('retire'), registryOptions())
    .description('stop re-validating a device; its history stays')
    .argument('<id>')
    .action(lazily(() => import('./devices'), 'retire'));
}

export function declareDevices(program: Command): void {
  addOptions(program.command('devices'), registryOptions())
    .description('list the registered devices')
    .action(lazily(() => import('./devices'), 'devices'));
}

export function declareHistory(program: Command): void {
  addOptions(program.command('history'), registryOptions())
    .description("print a device's history, newest first")
    .argument('<id>')
    .action(lazily(() => import('./devices'), 'history'));
}

export function declareRevalidate(program: Command): void {
  addOptions(program.command('revalidate'), [...policyOptions(), todayOption(), timeoutOption()])
    .description('judge the devices of a data folder again, and print what changed')
    .option('--data <dir>', 'the data folder', '.mpe-gate')
    .option('--dry-run', 'store and announce nothing')
    .addOption(new Option('--endpoint <url>', 'with --dry-run: ask the service about its devices').conflicts('data'))
    .action(lazily(() => import('./revalidate'), 'revalidate'));
}
