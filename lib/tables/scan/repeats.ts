import { groupedBy } from '../../contract/grouped';
import type { Source } from '../../contract/table-notes';
import type { Lead } from './lead';

export const locate = ({ file, line }: Source): string => `${file}:${line}`;

const identifyRadio = ({ setting, program, aside }: Lead): string => `${setting} ${program} ${aside}`;

/** Drops what a better candidate tells already. */
export function dropRepeats(sorted: Lead[]): Lead[] {
  const identify = (lead: Lead): string =>
    `${locate(lead)} ${lead.kind === 'driver' ? '' : (lead.setting ?? lead.key)}`;
  const distinct = groupedBy(sorted, identify).map(([best]) => best as Lead);
  const settingPlaces = new Set(distinct.filter(({ setting }) => setting).map(locate));
  const called = new Set(distinct.filter(({ call }) => call).map(identifyRadio));
  const handedOn = new Set(distinct.filter(({ call, kind }) => call || kind === 'driver').map(locate));
  const libraryCalls = distinct.filter(({ call, setting }) => call && setting);
  const isToldByCall = (lead: Lead): boolean =>
    libraryCalls.some((other) => locate(other) === locate(lead) && (other.maxDbm ?? 0) >= (lead.maxDbm ?? 0));
  return distinct.filter((lead) => {
    if (lead.kind === 'driver') return !settingPlaces.has(locate(lead));
    if (lead.kind === 'name') return !settingPlaces.has(locate(lead)) && !handedOn.has(locate(lead));
    // Any project may call its flag LORA_TX_POWER, as MeshCore does. The call that takes it knows better.
    if (!lead.call && isToldByCall(lead)) return false;
    // One file starts the radio, and another sets its power.
    return lead.kind !== 'default' || !called.has(identifyRadio(lead));
  });
}
