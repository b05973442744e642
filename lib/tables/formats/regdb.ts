import { bandsTouched, isWithin, overlaps } from '../../contract/bands';
import type { RangeMHz } from '../../contract/table';
import { quoted } from '../../parse/input-error';
import type { Format } from '../format';
import type { Inert } from '../ledger';
import { linesOf } from '../syntax/lines';
import { type Entry, nameOf, type Table } from '../table';

const NUMBER = String.raw`\d+(?:\.\d*)?`;
const RANGE = new RegExp(`^(${NUMBER})-(${NUMBER})(?:@(?:${NUMBER}|AUTO))?$`);
const POWER = new RegExp(`^(?:(N/A|-?${NUMBER}),)?(?:N/A|(-?${NUMBER})(mW)?)$`);
const RULE = /^(?:\(([^()]*)\)|([\w.-]+)),(?:\(([^()]*)\)|([\w.-]+))(?:,[^()]*)?$/;
const DEFINITION = /^(band|power)([\w.-]+):\(?([^()]*)\)?$/;
const WMM = /^(?:wmmrule[\w-]+:$|(?:vo|vi|be|bk)_(?:c|ap):)/;

const OTHER_COUNTRIES: Inert = { what: "other countries' rules, and what only they use" };
const CONDITIONS: Inert = { what: "a rule's width, antenna gain and flags, and the access parameters of wmmrule" };

const BESIDE: Inert = { what: "the power of a rule that lies in a radio's band, but outside its bandMHz" };

/** A piece of a rule, with the line that it is written on. */
interface Part {
  line: number;
  text: string;
  /** Whether a comma stands directly between two digits, as a decimal comma would. */
  tight: boolean;
}

interface Rule {
  country: string;
  band: Part;
  power: Part;
}

function rangeOf({ text }: Part): RangeMHz | undefined {
  const [low = 0, high = 0] = RANGE.exec(text)?.slice(1).map(Number) ?? [];
  return low > 0 && low < high ? [low, high] : undefined;
}

function powerOf({ text, tight }: Part, hasNewSyntax: boolean): Pick<Entry, 'value' | 'unit'> | undefined {
  const match = POWER.exec(text);
  if (!match) return undefined;
  const [, gain, figure = '0', milliwatts] = match;
  // "(20,5)" also fits the old "(gain, power)", and would be read 15 dB too low.
  if (Number(gain) > Number(figure) || (tight && hasNewSyntax)) return undefined;
  return { value: Number(figure), unit: milliwatts ? 'mw' : 'dbm' };
}

function parse(table: Table, regions: string[]): { rules: Rule[]; found: Set<string>; hasNewSyntax: boolean } {
  const rules: Rule[] = [];
  const found = new Set<string>();
  const named = new Map<string, Part>();
  let hasNewSyntax = false;
  let countries: string[] | undefined;
  for (const [line, content] of linesOf(table.text())) {
    const text = content.replace(/\s+/g, '');
    const part = (inside: string): Part => ({ line, text: inside, tight: /\d,\d/.test(content) });
    const heading = /^country([A-Z\d]{2}(?:,[A-Z\d]{2})*):[\w-]*$/i.exec(text);
    const definition = DEFINITION.exec(text);
    const rule = RULE.exec(text);
    if (heading?.[1]) {
      countries = heading[1]
        .toUpperCase()
        .split(',')
        .filter((code) => regions.includes(code));
      for (const code of countries) found.add(code);
      if (countries.length === 0) table.inert(line, OTHER_COUNTRIES);
    } else if (definition) named.set(`${definition[1]} ${definition[2]}`, part(definition[3] ?? ''));
    else if (WMM.test(text)) table.inert(line, CONDITIONS);
    else {
      table.inert(line, countries?.length === 0 ? OTHER_COUNTRIES : CONDITIONS);
      const band = rule && (rule[1] === undefined ? named.get(`band ${rule[2]}`) : part(rule[1]));
      const power = rule && (rule[3] === undefined ? named.get(`power ${rule[4]}`) : part(rule[3]));
      const fault = `${quoted(content)} is not a rule of a country; write "(start - end @ width), (power)"`;
      if (band && power && countries) {
        hasNewSyntax ||= !power.text.includes(',');
        rules.push(...countries.map((country) => ({ country, band, power })));
      } else if (countries?.length === 0 && !/^country/i.test(text)) table.quirk(line, fault);
      else table.problem(line, fault);
    }
  }
  const used = new Set(rules.flatMap(({ band, power }) => [band, power]));
  for (const part of named.values()) table.inert(part.line, used.has(part) ? CONDITIONS : OTHER_COUNTRIES);
  return { rules, found, hasNewSyntax };
}

/** The database says what a country allows. Within a band, the set's bandMHz says which part of that the hardware has. */
function addRule(rule: Entry, table: Table): void {
  const { frequencyMHz, line } = rule;
  const { bandMHz } = table.options;
  const isBeside =
    bandMHz &&
    !overlaps(frequencyMHz, bandMHz) &&
    bandsTouched(bandMHz).some(({ whole }) => isWithin(frequencyMHz, whole));
  const name = nameOf(rule, frequencyMHz);
  if (table.selects(frequencyMHz)) table.take(line, `${name}, beside bandMHz`);
  if (!isBeside) return void table.add(rule);
  table.take(line, name);
  table.inert(line, BESIDE);
  table.leave(line, { name: `${name}, beside bandMHz`, powers: [], frequencyMHz });
}

export const format: Format = {
  signature: /^[ \t]*country[ \t]+\w\w(?:[ \t]*,[ \t]*\w\w)*[ \t]*:/m,
  needs: {
    region: 'the country code, such as "US"',
    powerIs: '"eirp", or "conducted" if the driver does not subtract the antenna gain',
  },
  inert: [OTHER_COUNTRIES, CONDITIONS, BESIDE],
  read(table) {
    const { options } = table;
    const regions = [options.region ?? []].flat().map((region) => region.toUpperCase());
    const { rules, found, hasNewSyntax } = parse(table, regions);
    for (const region of regions.filter((code) => !found.has(code))) {
      table.lack(1, `there is no "country" block for the region ${quoted(region)}`, { option: 'region' });
    }
    for (const { country, band, power } of rules) {
      const range = rangeOf(band);
      const figure = powerOf(power, hasNewSyntax);
      if (!range)
        table.problem(band.line, `${quoted(band.text)} is not a frequency range; write "start - end @ width" in MHz`);
      else if (!figure)
        table.problem(
          power.line,
          `${quoted(power.text)} is not a power; write dBm with a decimal point, or a number and "mW"`,
        );
      else {
        const toEirpDb = options.powerIs === 'eirp' ? 0 : undefined;
        const mode = regions.length > 1 ? country : undefined;
        addRule(
          { line: power.line, frequencyMHz: range, name: `the rule of ${country}`, mode, ...figure, toEirpDb },
          table,
        );
      }
    }
  },
};
