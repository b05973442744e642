import { isShowing } from '../../vocabulary/handling';
import { readLevel } from '../../vocabulary/levels';
import { isLevelName } from '../../vocabulary/names';
import { findRole, UNKNOWN } from '../../vocabulary/roles';
import { isSetterName } from '../../vocabulary/verbs';
import type { SourceFile } from '../source-file';
import type { Block, Statement } from '../syntax/outline';
import { flatten } from '../syntax/tokens';
import { hasFigure, makeSite, type Site } from './site';
import { findRoleInPlace } from './surroundings';

/** A longer line is a sentence. */
const MOST_WORDS = 16;

/** A line with no `=`, where a figure follows a power's name: `option txpower 20`, `<txPower>5</txPower>`. */
export function readWordedLine(file: SourceFile, statement: Statement): Site[] {
  if (!file.language.isData || statement.opens) return [];
  const tokens = flatten(file.readTokens(statement.start, statement.end)).filter(({ kind }) => kind !== 'group');
  const index = tokens.findIndex(({ text }) => /^[\w.-]+$/.test(text) && findRole(text)?.isSure);
  const key = tokens[index];
  if (!key || tokens.length > MOST_WORDS || isShowing(tokens[0]?.text ?? '')) return [];
  const after = tokens.slice(index + 1);
  const first = after.findIndex(({ text }) => /^(?:-|-?\d.*|y|on|true)$/i.test(text));
  const role = findRole(key.text);
  // Kconfig chooses a level by its name alone.
  const isSelected = isLevelName(key.text) && /^(?:select|imply)$/.test(tokens[0]?.text ?? '');
  if (!role || (first < 0 && !isSelected)) return [];
  const value = isLevelName(key.text) ? [key] : after.slice(first, first + (after[first]?.text === '-' ? 2 : 1));
  const binding = { statement, at: key.start, name: key.text, form: 'assignment' as const, owners: [], value };
  return [makeSite(file, binding, { ...role, isLeaf: true })];
}

/** A module's command in a string: `AT+CRFOP=22`, `radio set pwr 14`, `iw dev wlan0 set txpower fixed 2000`. */
export const COMMAND =
  /(AT\+\w*(?:POWE|PWR|TXP|RFOP)\w*|\bset (?:tx_?power|pwr|pwridx)\b)(?:=| fixed | limit | )(-?\d+|(?<==)(?=[%"]))/g;

export function readCommands(file: SourceFile): Site[] {
  return [...file.code.matchAll(COMMAND)].flatMap(({ 0: command, 1: name = '', 2: figure = '', index: at }) => {
    const statement = file.findStatement(at);
    if (!statement || (file.language.isData && !name.startsWith('AT'))) return [];
    const end = at + command.length;
    // With no figure in the string, it follows the string, as in `printf("AT+CRFOP=%d", level)`.
    const value = figure
      ? file.readTokens(end - figure.length, end)
      : file.readTokens(file.code.indexOf('"', end) + 1, statement.end);
    // Some modules count in dBm, and others down from their highest level.
    return [
      makeSite(file, { statement, at, name, form: 'call', owners: [], value }, { subject: 'power', sense: UNKNOWN }),
    ];
  });
}

/** The name that a block goes by, if the block is of a kind that can be about a power. */
function readBlockName(file: SourceFile, { kind, name, head }: Block): string | undefined {
  if (kind === 'function') return isSetterName(name) ? name : undefined;
  if (kind === 'group') return file.language.isData ? name : undefined;
  const [, label = ''] = /^case\b.*?(\w+)\s*:$/.exec(head) ?? [];
  return readLevel(label) ? undefined : label;
}

/** The power that a block is about: a driver's setter, `case KEY_TX_POWER:`, or a key with others below it. */
function findBlockSubject(file: SourceFile, opener: Statement, block: Block): string | undefined {
  const name = readBlockName(file, block);
  // In wireless-regdb each country holds its rules.
  if (!name || /^country \w\w$/.test(name)) return name;
  const role = findRoleInPlace(file, name, { owners: [], statement: opener });
  const isPower = role?.subject === 'power';
  const isSubject = block.kind === 'group' ? isPower || role?.isSure : isPower && role.isSure;
  return isSubject ? name : undefined;
}

/** Lines below a key that describe it, and give it no value. */
const DESCRIBES =
  /^\s*(?:-+ *)?["']?(?:help|prompt|description|desc|title|label|doc|type|int|bool|string|hex|depends|#|reg\b)/;

function readDataLine(file: SourceFile, statement: Statement, name: string): Site[] {
  const text = file.code.slice(statement.start, statement.end);
  if (DESCRIBES.test(text) || DESCRIBES.test(statement.block?.head ?? '')) return [];
  const role = findRole(name) ?? ({ subject: 'power', sense: UNKNOWN } as const);
  const [binding] = file.readBindings(statement);
  const dash = /^\s*- /.exec(text)?.[0].length ?? 0;
  const value = binding?.form === 'assignment' ? binding.value : file.readTokens(statement.start + dash, statement.end);
  const isOwnValue = binding?.form !== 'assignment' || /^(?:value|default)/.test(binding.name);
  const known = { ...role, sense: isOwnValue ? role.sense : { ...UNKNOWN, up: role.sense.up }, isLeaf: true as const };
  const owners = isOwnValue ? [] : [binding.name];
  const site = makeSite(file, { statement, at: value[0]?.start ?? 0, name, form: 'assignment', owners, value }, known);
  return hasFigure(site) ? [site] : [];
}

function readCodeLine(file: SourceFile, statement: Statement, name: string, block: Block): Site[] {
  const [binding] = file.readBindings(statement);
  if (!binding || statement.opens || binding.form === 'row' || binding.name.endsWith('()')) return [];
  if (isShowing(binding.name) || /delay|sleep|wait|assert|err/i.test(binding.name)) return [];
  const owners = [binding.name];
  const site = makeSite(file, binding, { subject: 'power', sense: UNKNOWN, name, owners, isLeaf: true });
  // Under a label, much else is done with a power than to set it.
  if (block.kind === 'condition')
    return binding.form === 'call' && isSetterName(binding.name) && hasFigure(site) ? [site] : [];
  return binding.value.length > 0 ? [site] : [];
}

/** The statements of a block that is about a power. */
export function readBlock(file: SourceFile, opener: Statement): Site[] {
  const block = opener.opens;
  const name = block && findBlockSubject(file, opener, block);
  if (!block || !name) return [];
  return file
    .listStatements(block)
    .flatMap((statement) =>
      file.language.isData ? readDataLine(file, statement, name) : readCodeLine(file, statement, name, block),
    );
}

/** The cells of a table under a header that names a power. The other cells of a row tell it from the other rows. */
export function readColumns(file: SourceFile): Site[] {
  const { statements } = file.outline;
  const splitCells = ({ start, end }: Statement): RegExpExecArray[] => [
    ...file.code.slice(start, end).matchAll(/(?<=^|[,;\t])[^,;\t]*/g),
  ];
  const headerAt = statements
    .slice(0, 20)
    .findIndex((line) => splitCells(line).some(([cell]) => findRole(cell)?.isSure));
  const header = statements[headerAt];
  if (!header) return [];
  const names = splitCells(header).map(([cell]) => cell.replaceAll('"', '').trim());
  return statements.slice(headerAt + 1).flatMap((statement) => {
    const cells = splitCells(statement);
    const owners = cells.flatMap(([cell], column) => (findRole(names[column] ?? '') ? [] : [cell.trim()]));
    return cells.flatMap(({ 0: cell, index }, column) => {
      const name = names[column] ?? '';
      const role = findRole(name);
      const at = statement.start + index;
      const value = file.readTokens(at, at + cell.length);
      return role
        ? [makeSite(file, { statement, at, name, form: 'assignment', owners, value }, { ...role, isLeaf: true })]
        : [];
    });
  });
}
