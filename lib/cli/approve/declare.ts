import type { Command } from 'commander';
import { lazily } from '../lazily';
import { workspaceOption } from '../options';

export function declareApprove(program: Command): void {
  program
    .command('approve')
    .description("record a set's present figures as the approved ones")
    .argument('<set>')
    .option('--reference <text>', 'the grant or report that they come from')
    .addOption(workspaceOption())
    .action(lazily(() => import('./command'), 'approve'));
}
