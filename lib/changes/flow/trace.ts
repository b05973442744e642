import { hasSignOfPower } from '../../vocabulary/roles';
import type { SourceFile } from '../source-file';
import type { Token } from '../syntax/tokens';
import { isDead } from './conditions';
import type { FileSet } from './file-set';
import { followLead } from './follow';
import { addLead, combineSenses, isCommonWord, type Lead } from './lead';
import { isStated, type Site } from './site';

/** Further from a power than this, nearly every name of a program flows into it. */
const MOST_HOPS = 4;

/** Every name that flows into a power in some files. */
export function traceLeads(files: FileSet): Lead[] {
  const leads = new Map<string, Lead>();
  const waiting: Lead[] = [];
  const add = (found: Lead[]): void => {
    for (const lead of found) {
      const fresh = lead.hops <= MOST_HOPS ? addLead(leads, lead) : undefined;
      if (fresh && fresh.subject !== 'selector') waiting.push(fresh);
    }
  };
  for (const file of files.list()) add(followLead(file).leads);
  // The list grows as it is gone through.
  for (const lead of waiting) {
    const holders = lead.path === undefined ? files.findHolders(lead.name) : [files.get(lead.path) ?? []].flat();
    for (const file of holders) add(followLead(file, lead).leads);
  }
  return [...leads.values()];
}

/** The names that may be handed on in a file with no sign of power. A common word would be found in most files. */
export function listNamesToSearch(leads: Lead[]): string[] {
  return leads
    .filter(({ path, subject, isCalled, hops }) => !path && subject !== 'selector' && !isCalled && hops < MOST_HOPS)
    .map(({ name }) => name.replace('()', ''))
    .filter((name) => /^\w+$/.test(name) && !isCommonWord(name) && !hasSignOfPower(name));
}

/** As in `config.tx_power = near`, where the same file says what `near` is. */
function copiesStatedValue({ file, name, hops, expression: { terms } }: Site): boolean {
  const [only] = terms;
  if (hops > 0 || terms.length > 1 || only?.kind !== 'name' || only.text === name || only.owners.length > 0)
    return false;
  const isNumber = ({ kind, text }: Token): boolean => kind === 'number' && Number(text) !== 0;
  return file
    .findBindings(only.text)
    .some(({ form, value }) => form !== 'call' && value.length <= 2 && value.some(isNumber));
}

/** A copy from one variable to another, as when a setting is stored or shown, sets nothing by itself. */
function setsSomething(site: Site): boolean {
  const isSetter = site.hops === 0 && site.form === 'call' && !site.isPassedOn;
  return (
    isSetter ||
    isStated(site) ||
    copiesStatedValue(site) ||
    /[-+*/]|min|max|clamp|constrain/.test(site.expression.shape)
  );
}

/** Finds the sites of any file, given the leads of its repository. */
export class Trace {
  private readonly byPath = new Map<string | undefined, Lead[]>();
  private readonly names = new Set<string>();

  constructor(leads: Iterable<Lead>) {
    const merged = new Map<string, Lead>();
    for (const lead of leads) addLead(merged, lead);
    for (const lead of merged.values()) {
      const own = this.byPath.get(lead.path) ?? [];
      own.push(lead);
      const word = lead.name.replace('()', '');
      this.names.add(lead.path === undefined ? word : `${word} in ${lead.path}`);
      this.byPath.set(lead.path, own);
    }
  }

  /** Whether a word of a file is the name of a lead there. */
  followsName(word: string, path: string): boolean {
    return this.names.has(word) || this.names.has(`${word} in ${path}`);
  }

  /** In the order of the file. */
  listSites(file: SourceFile | undefined): Site[] {
    if (!file) return [];
    const shared = (this.byPath.get(undefined) ?? []).filter(({ name }) => file.mentions(name));
    // A value can be found by its own name and by several leads. Its first token tells that it is one site.
    const sites = new Map<number, Site>();
    const findStart = ({ value, at }: Site): number => value[0]?.start ?? at;
    const besideUse = new Set<number>();
    for (const site of followLead(file).sites) sites.set(findStart(site), site);
    for (const lead of [...shared, ...(this.byPath.get(file.path) ?? [])]) {
      for (const site of followLead(file, lead).sites) {
        const known = sites.get(findStart(site));
        sites.set(findStart(site), known ? { ...known, sense: combineSenses(known.sense, site.sense) } : site);
        // Within the function that sets the power, a plain copy counts too.
        if (lead.inFunction && lead.hops === 1) besideUse.add(findStart(site));
      }
    }
    return [...sites]
      .filter(([start, site]) => (besideUse.has(start) || setsSomething(site)) && !isDead(site))
      .sort(([a], [b]) => a - b)
      .map(([, site]) => site);
  }
}
