import type { Command } from 'commander';
import { DECIBELS, DUTY } from '../../quantity/quantity';
import { lazily } from '../lazily';
import { formatOption, numberIn } from '../options';

export function declareCalc(program: Command): void {
  program
    .command('calc')
    .description("give one radio's highest power, highest gain and least distance")
    .requiredOption('--frequency <MHz>', 'such as 2437, 2.4GHz, 2402-2480 or B12')
    .requiredOption('--power <dBm>', 'conducted, such as 20, 100mW or 1W')
    .requiredOption('--gain <dBi>', 'such as 3 or 1dBd')
    .requiredOption('--separation <cm>', 'such as 20, 5mm or 8in')
    .option('--rules <ids>', 'markets, such as fcc,ised,eu', 'fcc')
    .option('--power-rules <ids>', 'transmit-power rules, such as fcc-15.247; "limits" lists them')
    .option('--duty <percent>', 'the source-based duty cycle (default: 100)', numberIn(0.000001, 100, DUTY))
    .option('--tolerance <dB>', 'the tune-up tolerance (default: 0)', numberIn(0, 100, DECIBELS))
    .option('--reflection <factor>', '2.56 for ground, 4 for a full reflection (default: 1)', numberIn(1, 4))
    .addOption(formatOption('text', 'json'))
    .action(lazily(() => import('./command'), 'calc'));
}
