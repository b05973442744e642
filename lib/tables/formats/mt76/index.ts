import { channelList, channelsNumbered, WIFI_BANDS, type WifiChannel } from '../../../contract/channels';
import { quoted } from '../../../parse/input-error';
import { POWER_UNITS } from '../../../rules/units';
import type { Format } from '../../format';
import { type Node, nodesBelow, parseDevicetree, warnOfIncludes } from '../../syntax/devicetree/tree';
import { cellListsOf, needsBuild, stringsOf } from '../../syntax/devicetree/values';
import type { Table } from '../../table';
import { deltaOf, MERGED, rateLimitsOf } from './rates';

const SELECTORS = ['country', 'regdomain'];

const bandNode = (region: Node, band: string): Node | undefined => region.children.get(`txpower-${band}`);

function limitTrees(top: Node, table: Table): Node[] {
  const nodes = nodesBelow(top);
  const trees = nodes.filter(({ name }) => name === 'power-limits');
  const inside = new Set(trees.flatMap(nodesBelow));
  for (const node of nodes) {
    const unsure = node.uncertain.find(({ text }) => inside.has(node) || /^(?:power-limits|rates-)/.test(text));
    if (unsure) throw table.error(unsure.line, needsBuild(`the effect of ${quoted(unsure.text)}`, MERGED));
    const stray =
      !inside.has(node) && [...node.properties.values()].find(({ name }) => /^(?:rates-|txs-delta$)/.test(name));
    if (stray)
      throw table.error(
        stray.line,
        `${quoted(stray.name)} stands outside a power-limits node; point the set at the build's merged devicetree`,
      );
  }
  if (trees.length === 0) throw table.error(1, 'there is no power-limits node');
  return trees;
}

/** The driver takes the first node that names the country or the domain, and failing that the last that names neither. */
function regionNode(tree: Node, table: Table): Node {
  const wanted = [table.options.region ?? []].flat().map((region) => region.toUpperCase());
  const nodes = [...tree.children.values()];
  if (wanted.length < 2 && SELECTORS.every((key) => nodes.some(({ properties }) => properties.has(key)))) {
    throw table.error(
      tree.line,
      'the file selects by both country and regdomain, so "region" must give both, such as ["US", "FCC"]',
    );
  }
  const selectorsOf = (node: Node) => SELECTORS.flatMap((key) => node.properties.get(key) ?? []);
  const namesOf = (node: Node): string[] => selectorsOf(node).flatMap((property) => stringsOf(property, MERGED, table));
  const found =
    nodes.find((node) => namesOf(node).some((name) => wanted.includes(name.toUpperCase()))) ??
    nodes.findLast((node) => selectorsOf(node).length === 0);
  if (found) return found;
  throw table.error(
    tree.line,
    `power-limits has no node for the region ${quoted(wanted.join(', '))}; it has ${quoted(nodes.flatMap(namesOf).join(', '))}`,
  );
}

function enabledChannels(regions: Node[], table: Table): WifiChannel[] {
  const { channels = [], bandMHz } = table.options;
  if (bandMHz) return channelList(channels, bandMHz);
  const hasSix = regions.some((region) => bandNode(region, '6g'));
  const enabled = channels.flatMap((item) => {
    const all = channelList([item]);
    const lower = all.filter(({ band }) => band.id !== '6g');
    const fitsSix = [item].flat().every((end) => channelsNumbered(end).some(({ band }) => band.id === '6g'));
    if (lower.length > 0 && hasSix && fitsSix)
      throw table.error(1, `"channels" ${JSON.stringify(item)} fits two bands of this file; add "bandMHz"`);
    return lower.length > 0 ? lower : all;
  });
  return [...new Map(enabled.map((channel) => [channel.frequencyMHz, channel])).values()];
}

/** The first node whose pairs hold the channel. */
function channelNode(band: Node | undefined, channel: number, table: Table): Node | undefined {
  return [...(band?.children.values() ?? [])].find(({ properties, line, name }) => {
    const property = properties.get('channels');
    const lists = property ? cellListsOf(property, MERGED, table) : [];
    const ends = lists.flatMap(({ cells }) => cells.map(({ value }) => value));
    if (ends.length === 0 || ends.length % 2 === 1 || lists.some(({ bits }) => bits !== 32)) {
      throw table.error(property?.line ?? line, `${quoted(name)} needs channels = <first last …> in pairs`);
    }
    return ends.some((first, index) => index % 2 === 0 && channel >= first && channel <= (ends[index + 1] ?? 0));
  });
}

function addChannel(region: Node, { band, channel, frequencyMHz }: WifiChannel, table: Table): void {
  const node = channelNode(bandNode(region, band.id), channel, table);
  const widestMHz = Math.min(table.options.maxWidthMHz ?? Infinity, band.id === '2g' ? 40 : Infinity);
  const addedDb = POWER_UNITS['half-db'].toDbm(deltaOf(node, table.chains ?? 1, table));
  for (const { mode, widthMHz, property, cell } of rateLimitsOf(node, table)) {
    if (widthMHz > widestMHz || (mode === 'CCK' && band.id !== '2g')) continue;
    const entry = { frequencyMHz, mode, unit: 'half-db', addedDb, txPath: { powerPerChain: true } } as const;
    const line = (node ?? bandNode(region, band.id) ?? region).line;
    if (cell) table.add({ ...entry, ...cell });
    else
      table.addMissing(
        { ...entry, line },
        node ? `${property} is missing or short` : 'an enabled channel has no entry',
      );
  }
}

function noteUnread(region: Node, table: Table): void {
  for (const band of WIFI_BANDS) {
    for (const channel of band.standard) {
      const node = channelNode(bandNode(region, band.id), channel, table);
      if (node) table.wants(band.centreMHz(channel) ?? 0, node.line);
    }
  }
}

export const format: Format = {
  signature: /\bpower-limits\s*\{/,
  needs: {
    region: 'the country or domain, such as "US" or ["US", "FCC"]',
    channels: 'the enabled channels, such as [[1, 11]]; one without an entry has no limit',
    hardwareMaxDbm: 'the most that one chain can give; it applies wherever the file sets no limit',
  },
  takes: ['maxWidthMHz'],
  powers: 'per-chain',
  needsChains: true,
  read(table) {
    const tree = parseDevicetree(table);
    const regions = limitTrees(tree.top, table).map((limits) => regionNode(limits, table));
    for (const channel of enabledChannels(regions, table)) {
      // A board with several chips has a tree for each, and the band says which one is this radio's.
      const holders = regions.filter((region) => bandNode(region, channel.band.id));
      for (const region of holders.length > 0 ? holders : regions.slice(0, 1)) addChannel(region, channel, table);
    }
    for (const region of regions) noteUnread(region, table);
    warnOfIncludes(tree, regions[0]?.parent?.line ?? 1, table);
  },
};
