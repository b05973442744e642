import { isCommonMethod } from '../../vocabulary/calls';
import { isShowing } from '../../vocabulary/handling';
import { findRole, namesPeripheral, UNKNOWN } from '../../vocabulary/roles';
import type { SourceFile } from '../source-file';
import type { Binding } from '../syntax/bindings';
import { findFunction, type Statement } from '../syntax/outline';
import { hasMembers, splitItems } from '../syntax/tokens';
import { findLeads, isCommonWord, isInOtherArm, type Lead, leadToCallers, leadToNamesakes, leadToSlot } from './lead';
import { findSeeds } from './seeds';
import { findSlots, type Slot } from './signatures';
import { makeSite, type Site } from './site';
import { isObjectOfRadio } from './surroundings';
import { isTypeName } from './terms';

/** What following one lead in one file gives. */
interface Found {
  sites: Site[];
  leads: Lead[];
}

/** Buses and sensors have a `begin` too, with as many arguments as a radio's. */
function mayBeCallOf(file: SourceFile, binding: Binding, { isOfChip }: Lead): boolean {
  const object = binding.owners.at(-1);
  if (object === undefined) return true;
  return !namesPeripheral(object) && (!isOfChip || isObjectOfRadio(file, object));
}

function readSlot(file: SourceFile, binding: Binding, lead: Lead, slot: Slot): Site[] {
  const items = splitItems(binding.value);
  const value = items[slot.position];
  const isList = binding.form === 'call' || binding.form === 'row';
  if (!isList || !value || items.length > slot.count || value.some(({ text }) => text === '=' || text === '{'))
    return [];
  if (isCommonMethod(slot.owner) && !mayBeCallOf(file, binding, lead)) return [];
  const firstCell = slot.position > 0 ? items[0]?.map(({ text }) => text).join('') : undefined;
  const owners = [binding.name, firstCell ?? ''];
  return [
    { ...makeSite(file, binding, { ...lead, name: slot.name, value, owners, at: value[0]?.start }), isPassedOn: true },
  ];
}

function isWithinReach(
  file: SourceFile,
  { owners, statement }: Binding,
  { name, path, inFunction, inArm }: Lead,
): boolean {
  if (inArm !== undefined && isInOtherArm(statement, inArm)) return false;
  if (inFunction !== undefined) return owners.length === 0 && findFunction(statement)?.name === inFunction;
  if (path === undefined && isCommonWord(name) && (owners.length > 0 || file.language.isData)) return false;
  return owners.length > 0 || !file.findOwner(name, statement);
}

function readCaller(file: SourceFile, binding: Binding, lead: Lead): Site[] {
  const value = lead.isCalled === 'always' ? [] : binding.value;
  return binding.form === 'call' ? [makeSite(file, binding, { ...lead, owners: [], value, isLeaf: true })] : [];
}

function readValue(file: SourceFile, binding: Binding, lead: Lead): Site[] {
  if (lead.isCalled) return readCaller(file, binding, lead);
  if (binding.form === 'call' || binding.form === 'row' || !isWithinReach(file, binding, lead)) return [];
  if (lead.isTable && binding.form !== 'definition' && file.language.layout === 'braces') return [];
  // A script that names a flag mostly tests for it.
  const isScript = file.language.layout === 'lines' && !file.language.isData;
  if (lead.subject === 'selector' && isScript && binding.form === 'definition') return [];
  // What a program writes to a variable as it runs is no choice of the build's.
  const isVariable = lead.subject === 'selector' && /^[a-z]/.test(lead.name);
  if (isVariable && (binding.statement.block || file.language.isData || binding.owners.length > 0)) return [];
  const isTypeOnly = binding.value.length > 0 && binding.value.every(isTypeName);
  return isTypeOnly || hasMembers(binding.value) ? [] : [makeSite(file, binding, { ...lead, name: binding.name })];
}

/** The parameters and fields of a lead's name, whose values come by position. */
function followToSlots(file: SourceFile, lead: Lead): Lead[] {
  if (lead.slot || lead.isTable || lead.isCalled || lead.subject === 'selector') return [];
  if (lead.hops > 2 && !findRole(lead.name)) return [];
  const isMeant = ({ opens, isDirective }: Statement): boolean => {
    if (isDirective) return lead.inFunction === '';
    return opens ? opens.name === lead.inFunction : lead.inFunction === undefined;
  };
  const slots = file
    .findMentions(lead.name)
    .filter(isMeant)
    .flatMap((statement) => findSlots(file, statement));
  // Functions of several classes may share a name, so one that takes an index says nothing of the others' arguments.
  const sense = lead.sense.up === 'changed' ? UNKNOWN : lead.sense;
  // A setter's call is a site already.
  return slots
    .filter(({ name, owner }) => name === lead.name && !findRole(owner)?.isSure)
    .map((slot) => leadToSlot(file, slot, { ...lead, sense }));
}

function follow(file: SourceFile, lead: Lead): Found {
  const bindings = file.findBindings(lead.name).filter(({ within }) => !within.some(isShowing));
  const sites = bindings.flatMap((binding) =>
    lead.slot ? readSlot(file, binding, lead, lead.slot) : readValue(file, binding, lead),
  );
  return { sites, leads: [...sites.flatMap(findLeads), ...followToSlots(file, lead)] };
}

function start(file: SourceFile): Found {
  const { sites, slots } = findSeeds(file);
  const bySlot = slots.map(({ slot, role }) => leadToSlot(file, slot, { ...role, hops: 0 }));
  return {
    sites,
    leads: [...bySlot, ...sites.flatMap(findLeads), ...sites.flatMap(leadToNamesakes), ...sites.flatMap(leadToCallers)],
  };
}

/** A history follows the same leads in the same files again and again. */
const FOUND = new WeakMap<SourceFile, Map<string, Found>>();

/** The sites that give a value to a lead's name, and where they lead. With no lead, those that the file shows by itself. */
export function followLead(file: SourceFile, lead?: Lead): Found {
  const known = FOUND.get(file) ?? new Map<string, Found>();
  FOUND.set(file, known);
  const key = lead ? `${lead.id} ${lead.hops} ${lead.sense.up} ${lead.sense.down} ${lead.subject}` : '';
  const found = known.get(key) ?? (lead ? follow(file, lead) : start(file));
  known.set(key, found);
  return found;
}
