import { bandsTouched, isWithin, spanOf } from '../contract/bands';
import { counted } from '../contract/counted';
import { atMost, groupedBy } from '../contract/grouped';
import type { MeasurementSet, ResolvedSet, UnreadPart } from '../contract/set';
import type { PendingFinding } from '../exposure/finding-list';
import { frequencyText } from '../exposure/wording';

const MOST_LISTED = 20;

export const isDeclaredUnused = ({ frequencyMHz }: UnreadPart, { unusedBandsMHz = [] }: MeasurementSet): boolean =>
  frequencyMHz !== undefined && unusedBandsMHz.some((range) => isWithin(frequencyMHz, range));

function messageOf(parts: UnreadPart[], isInReadBand: boolean): string {
  const [{ name, source }] = parts as [UnreadPart];
  const more = parts.length > 1 ? ` and ${counted(parts.length - 1, 'other part')}` : '';
  const frequencies = parts.flatMap(({ frequencyMHz }) => (frequencyMHz === undefined ? [] : [frequencyMHz]));
  const ignore = `put its name in "ignore" in the set's table`;
  if (frequencies.length === 0)
    return `${name}${more} may set a power, but is not read; ${source.hint ?? `if it cannot raise this device's, ${ignore}`}`;
  const [low, high] = spanOf(frequencies);
  const declare = isInReadBand ? ignore : `add [${low}, ${high}] to the set's "unusedBandsMHz"`;
  const where = frequencyText(low === high ? low : [low, high]);
  return `no radio reads ${name}${more}, in ${where}; add a radio that does, or if the device never sends that, ${declare}`;
}

/** What looks like a power of the device, and is no row of any radio. Entries of one band make one finding. */
export function unreadPowers(set: ResolvedSet): PendingFinding[] {
  return set.radios.flatMap(({ tableNotes }) => {
    const parts = (tableNotes?.unread ?? []).filter((part) => part.powers && !isDeclaredUnused(part, set));
    if (parts.length === 0) return [];
    const read = new Set(set.radios.flatMap(({ measurements }) => measurements.map((row) => `${row.frequencyMHz}`)));
    const isRead = ({ frequencyMHz }: UnreadPart): boolean => read.has(`${frequencyMHz}`);
    const groups = groupedBy(parts, (part) =>
      part.frequencyMHz === undefined
        ? part.name
        : `${bandsTouched(part.frequencyMHz)[0]?.id} ${isRead(part)} ${part.source.file}`,
    );
    return atMost(MOST_LISTED, groups).map(
      (group): PendingFinding => ({
        code: 'unread-power',
        severity: 'warning',
        message: messageOf(group, group.some(isRead)),
        source: group[0]?.source,
      }),
    );
  });
}
