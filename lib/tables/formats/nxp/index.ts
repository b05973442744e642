import { channelList } from '../../../contract/channels';
import { LIMITS } from '../../../contract/limits';
import { quoted } from '../../../parse/input-error';
import type { Format } from '../../format';
import { integerOf, linesOf } from '../../syntax/lines';
import type { Table } from '../../table';

interface Field {
  line: number;
  bytes: number | undefined;
  text: string;
}

interface Block {
  name: string;
  line: number;
  fields: Map<string, Field>;
  children: Block[];
}

const FIELD = /^([\w.]+)(?:\s*:\s*(\d+))?\s*=\s*(?!\s)([^=]*)$/;
const RU_COMMAND = 0x026d;
const ENTRY_FIELDS = ['tlvstartfreq', 'tlvchannum', 'tlvpwr'];

function parse(table: Table): Block {
  const root: Block = { name: '', line: 1, fields: new Map(), children: [] };
  const open = [root];
  for (const [line, content] of linesOf(table.text())) {
    const block = open.at(-1) as Block;
    const [, name, bytes, text = ''] = FIELD.exec(content) ?? [];
    if (content === '}' && block !== root) open.pop();
    else if (!name)
      table.problem(line, `${quoted(content)} is neither a field "Key:bytes=value" nor the end of a block`);
    else if (text === '{') {
      const child: Block = { name, line, fields: new Map(), children: [] };
      block.children.push(child);
      if (open.push(child) > LIMITS.nesting + 1)
        throw table.error(line, `the nesting is deeper than ${LIMITS.nesting} levels`);
    } else {
      const key = name.toLowerCase();
      if (block.fields.has(key) && [...ENTRY_FIELDS, 'action'].includes(key))
        table.problem(line, `${name} is given twice in one block; keep one`);
      block.fields.set(key, { line, bytes: bytes === undefined ? undefined : Number(bytes), text });
    }
  }
  const unclosed = open.at(-1) as Block;
  if (unclosed !== root)
    throw table.error(unclosed.line, `the block ${quoted(unclosed.name)} never ends; close it with }`);
  return root;
}

const numberIn = (block: Block, key: string): number | undefined => integerOf(block.fields.get(key)?.text ?? '');

const isEntry = ({ fields }: Block): boolean =>
  [...fields.keys()].some((key) => ENTRY_FIELDS.includes(key) || /pwr|power/.test(key));

const entriesIn = (block: Block): Block[] => [...(isEntry(block) ? [block] : []), ...block.children.flatMap(entriesIn)];

function frequencyOf(startMHz: number, channel: number): number {
  if (channel === 14 && startMHz < 3000) return 2484;
  return (channel >= 183 && channel <= 196 && startMHz <= 5000 ? 4000 : startMHz) + 5 * channel;
}

function pairsOf({ line, bytes, text }: Field, table: Table): [group: number, dbm: number][] {
  const values = text.replace(/^'|'$/g, '').trim().replace(/,$/, '').split(',').map(integerOf);
  const pairs = values.flatMap((group, index): [number, number][] => {
    const dbm = values[index + 1];
    return index % 2 === 0 && group !== undefined && dbm !== undefined ? [[group, dbm]] : [];
  });
  if (pairs.length * 2 !== values.length || new Set(pairs.map(([group]) => group)).size < pairs.length) {
    table.problem(
      line,
      "TLVPwr must be pairs 'group,dBm,…' of whole numbers, each group once; the plain list of rutxpower is not read",
    );
    return [];
  }
  if (text.startsWith("'") && !text.endsWith("'"))
    table.quirk(line, 'the quote of TLVPwr is left open; it is read to the end of the line');
  if (bytes !== values.length) table.quirk(line, 'TLVPwr declares another length than it has; all its values are read');
  return pairs;
}

function addEntry(entry: Block, table: Table): void {
  const [startMHz, channel] = [numberIn(entry, 'tlvstartfreq'), numberIn(entry, 'tlvchannum')];
  if (!startMHz || channel === undefined)
    return void table.problem(entry.line, 'this entry needs TLVStartFreq and TLVChanNum as whole numbers');
  const frequencyMHz = frequencyOf(startMHz, channel);
  const powers = entry.fields.get('tlvpwr');
  if (!table.wants(frequencyMHz, powers?.line ?? entry.line)) return;
  const common = { frequencyMHz, unit: 'whole-dbm', txPath: { powerPerChain: true } } as const;
  if (!powers) return void table.addMissing({ ...common, line: entry.line }, 'an entry has no TLVPwr');
  for (const [group, value] of pairsOf(powers, table)) {
    if (value === 0)
      table.quirk(powers.line, 'a power of 0 is read as 0 dBm, but the firmware may take it as no limit');
    table.add({ ...common, line: powers.line, mode: `group ${group}`, value });
  }
}

export const format: Format = {
  signature: /^[ \t]*TLVPwr\b/im,
  traits: ['missing-lifts-limit', 'zero-lifts-limit'],
  powers: 'per-chain',
  needsChains: true,
  read(table) {
    const root = parse(table);
    if (isEntry(root)) throw table.error(1, 'a power entry stands outside any block');
    for (const block of root.children) {
      const [action, entries] = [numberIn(block, 'action'), entriesIn(block)];
      if (action === 0 || entries.length === 0) continue;
      if (/ru_?(?:tx|pw|pow)/i.test(block.name) || numberIn(block, 'cmdcode') === RU_COMMAND) {
        table.problem(
          block.line,
          `${quoted(block.name)} is a rutxpower block, which is not read; point at the txpwrlimit file`,
        );
      } else if (action !== 1)
        table.problem(block.line, `${quoted(block.name)} holds powers but no "Action:2=1" or "Action:2=0"`);
      else for (const entry of entries) addEntry(entry, table);
    }
    const { channels = [], bandMHz } = table.options;
    const read = new Set(table.rows.map((row) => row.frequencyMHz));
    for (const { band, channel, frequencyMHz } of channelList(channels, bandMHz)) {
      // Without bandMHz a channel number also names a 6 GHz channel, which these tables seldom cover.
      if (read.has(frequencyMHz) || (band.id === '6g' && !bandMHz)) continue;
      table.addMissing(
        { line: 1, frequencyMHz, unit: 'whole-dbm', txPath: { powerPerChain: true } },
        `the enabled channel ${channel} has no entry`,
      );
    }
  },
};
