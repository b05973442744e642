import type { Argument, Command, Option } from 'commander';
import { buildProgram } from '../../lib/cli/program';
import { groupedBy } from '../../lib/contract/grouped';
import { code, formatTable, listCodes } from './markdown';

/** The groups of `init --help` whose flags each write a key of the set. The keys are explained, so the flags are only named. */
const KEY_FLAG_GROUPS = ['Any file:', 'Source and build files:', 'Spreadsheets:', 'Vendor tables:'];

const writesKey = ({ helpGroupHeading = '', long }: Option): boolean =>
  KEY_FLAG_GROUPS.includes(helpGroupHeading) && long !== '--workspace';

function formatOptionRow({ flags, description, argChoices, defaultValue, mandatory }: Option): string[] {
  const choices = argChoices ? `: ${listCodes(argChoices)}` : '';
  const byDefault = defaultValue === undefined ? '' : ` (default: ${defaultValue})`;
  return [mandatory ? `**${code(flags)}**` : code(flags), description + choices + byDefault];
}

function formatArgument(argument: Argument): string {
  const name = argument.name().toUpperCase() + (argument.variadic ? '...' : '');
  return argument.required ? name : `[${name}]`;
}

function formatCommandRow(command: Command): string[] {
  const usage = [command.name(), ...command.registeredArguments.map(formatArgument)].join(' ');
  return [code(usage), command.summary() || command.description()];
}

function listOwnBlocks(command: Command, rows: string[][]): string[] {
  const blocks = rows.length > 0 ? [formatTable(formatCommandRow(command), rows)] : [];
  const named = command.options.filter(writesKey).map(({ long = '' }) => long);
  if (named.length === 0) return blocks;
  return [
    ...blocks,
    `These flags of \`${command.name()}\` each write [the key](#keys-of-a-set) with a similar name: ${listCodes(named)}.`,
  ];
}

/** Each command above its own flags, then the commands that have none, then the flags that several share. */
export function listCommandBlocks(): string[] {
  const { commands } = buildProgram();
  const uses = commands.flatMap((command) =>
    command.options
      .filter((option) => !writesKey(option))
      .map((option) => ({ command: command.name(), row: formatOptionRow(option) })),
  );
  const flags = groupedBy(uses, ({ row }) => row.join()).map((same) => ({
    row: same[0]?.row ?? [],
    users: same.map(({ command }) => command),
  }));
  const listOwnRows = (command: Command): string[][] =>
    flags.filter(({ users }) => users.join() === command.name()).map(({ row }) => row);
  const others = commands.filter((command) => listOwnRows(command).length === 0);
  const shared = flags.filter(({ users }) => users.length > 1);
  return [
    '## Commands',
    ...commands.flatMap((command) => listOwnBlocks(command, listOwnRows(command))),
    formatTable(['Other commands', 'Meaning'], others.map(formatCommandRow)),
    formatTable(
      ['Shared flags', 'Meaning', 'Commands'],
      shared.map(({ row, users }) => [...row, users.join(', ')]),
    ),
  ];
}
