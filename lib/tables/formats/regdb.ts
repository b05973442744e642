import type { RangeMHz } from '../../contract/table';
import { quoted } from '../../parse/input-error';
import type { Format } from '../format';
import { clipped } from '../selection';
import { linesOf } from '../syntax/lines';
import type { Entry, Table } from '../table';

const NUMBER = String.raw`\d+(?:\.\d*)?`;
const RANGE = new RegExp(`^(${NUMBER})-(${NUMBER})(?:@${NUMBER})?$`);
const POWER = new RegExp(`^(?:(N/A|-?${NUMBER}),)?(?:N/A|(-?${NUMBER})(mW)?)$`);
const RULE = /^(?:\(([^()]*)\)|([\w.-]+)),(?:\(([^()]*)\)|([\w.-]+))(?:,[^()]*)?$/;
const DEFINITION = /^(band|power)([\w.-]+):\(?([^()]*)\)?$/;
const WMM = /^(?:wmmrule[\w-]+:$|(?:vo|vi|be|bk)_(?:c|ap):)/;

/** A piece of a rule, with the line that it is written on. */
interface Part {
  line: number;
  text: string;
  /** Whether a comma stands directly between two digits, as a decimal comma would. */
  tight: boolean;
}

interface Rule {
  country: string;
  line: number;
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
    } else if (definition) named.set(`${definition[1]} ${definition[2]}`, part(definition[3] ?? ''));
    else if (!WMM.test(text)) {
      const band = rule && (rule[1] === undefined ? named.get(`band ${rule[2]}`) : part(rule[1]));
      const power = rule && (rule[3] === undefined ? named.get(`power ${rule[4]}`) : part(rule[3]));
      const fault = `${quoted(content)} is not a rule of a country; write "(start - end @ width), (power)"`;
      if (band && power && countries) {
        hasNewSyntax ||= !power.text.includes(',');
        rules.push(...countries.map((country) => ({ country, line, band, power })));
      } else if (countries?.length === 0 && !/^country/i.test(text)) table.quirk(line, fault);
      else table.problem(line, fault);
    }
  }
  return { rules, found, hasNewSyntax };
}

export const format: Format = {
  signature: /^[ \t]*country[ \t]+\w\w(?:[ \t]*,[ \t]*\w\w)*[ \t]*:/m,
  needs: {
    region: 'the country code, such as "US"',
    powerIs: '"eirp", or "conducted" if the driver does not subtract the antenna gain',
  },
  read(table) {
    const { options } = table;
    const regions = [options.region ?? []].flat().map((region) => region.toUpperCase());
    const { rules, found, hasNewSyntax } = parse(table, regions);
    for (const region of regions.filter((code) => !found.has(code))) {
      table.problem(1, `there is no "country" block for the region ${quoted(region)}`);
    }
    for (const { country, line, band, power } of rules) {
      const range = rangeOf(band);
      const figure = powerOf(power, hasNewSyntax);
      if (!range)
        table.problem(band.line, `${quoted(band.text)} is not a frequency range; write "start - end @ width" in MHz`);
      else if (!figure)
        table.problem(
          power.line,
          `${quoted(power.text)} is not a power; write dBm with a decimal point, or a number and "mW"`,
        );
      else if (table.wants(range, line)) {
        const toEirpDb = options.powerIs === 'eirp' ? 0 : undefined;
        table.add({
          line: power.line,
          frequencyMHz: clipped(range, options),
          mode: regions.length > 1 ? country : undefined,
          ...figure,
          toEirpDb,
        });
      }
    }
  },
};
