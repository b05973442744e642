import { type Command, InvalidArgumentError, Option } from 'commander';
import { isDay } from '../contract/dates';
import type { DeploymentPolicy } from '../contract/set';
import { COUNT, DECIBELS, DISTANCE } from '../quantity/quantity';
import { RULE_SET_IDS, type RuleSetId } from '../rules/index';
import { WORKSPACE_VARIABLE } from '../workspace/files';

export function addOptions(command: Command, options: Option[]): Command {
  for (const option of options) command.addOption(option);
  return command;
}

export function numberIn(least: number, most: number, quantity = COUNT): (text: string) => number {
  return (text) => {
    const value = quantity.parse(text) ?? NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

function listFrom<Item extends string>(valid: Item[]): (text: string) => Item[] {
  return (text) => {
    const items = text.split(',').map((item) => item.trim());
    if (items.every((item): item is Item => valid.includes(item as Item))) return items;
    throw new InvalidArgumentError(`Give any of ${valid.join(', ')}, with commas between them.`);
  };
}

export const todayOption = (): Option =>
  new Option('--today <date>', 'judge waivers as on this day, YYYY-MM-DD').argParser((text) => {
    if (isDay(text)) return text;
    throw new InvalidArgumentError('Give a date as YYYY-MM-DD.');
  });

export const formatOption = (...formats: string[]): Option =>
  new Option('--format <format>', 'the output format').choices(formats).default('text');

export const timeoutOption = (): Option =>
  new Option('--timeout <seconds>', 'how long to wait for the service (default: 35)').argParser(numberIn(0.01, 3600));

/** For a command that reads tables. The flag stands for the environment variable, which is read where files are opened. */
export const workspaceOption = (): Option =>
  new Option('--workspace <dir>', 'a folder of sibling projects that may hold tables').argParser((folder) => {
    process.env[WORKSPACE_VARIABLE] = folder;
    return folder;
  });

export interface PolicyFlags {
  requireRules?: RuleSetId[];
  minMarginDb?: number;
  minMarginCm?: number;
}

export const policyOptions = (): Option[] => [
  new Option('--require-rules <ids>', 'deployment policy: rule sets to add to every set').argParser(
    listFrom(RULE_SET_IDS),
  ),
  new Option('--min-margin-db <dB>', 'deployment policy: the least margin in dB').argParser(numberIn(0, 100, DECIBELS)),
  new Option('--min-margin-cm <cm>', 'deployment policy: the least margin in cm').argParser(
    numberIn(0, 1_000_000, DISTANCE),
  ),
];

export const readDeploymentPolicy = ({ requireRules, minMarginDb, minMarginCm }: PolicyFlags): DeploymentPolicy => ({
  rules: requireRules,
  minMarginDb,
  minMarginCm,
});
