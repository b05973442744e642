import type { HistoryItem, Publication } from '../contract/api';
import { counted } from '../contract/counted';
import type { ResolvedSet } from '../contract/set';
import { relaxationsBetween } from '../gate/compare';
import { quoted } from '../parse/input-error';
import { remarkText } from '../report/summary';
import { type Records, RegistryError } from './records';

// A record must stay well under DynamoDB's 400 KB.
const MOST_LISTED = 20;
const LONGEST = 500;

/** How a stored device shows itself to be somebody else's. What its record does not say cannot. */
function otherness(stored: HistoryItem, name: string, { repository, file, movedFrom }: Publication): string[] {
  const isElsewhere = stored.repository !== undefined && stored.repository.toLowerCase() !== repository?.toLowerCase();
  return [
    stored.device !== undefined && stored.device !== name && `the product ${quoted(stored.device)}`,
    isElsewhere && `the repository ${stored.repository}`,
    !isElsewhere &&
      stored.file !== undefined &&
      file !== undefined &&
      ![file, movedFrom].includes(stored.file) &&
      `the set ${stored.file}`,
  ].filter((text) => typeof text === 'string');
}

/** What a set relaxes against a device's stored revision. Throws where the publication's terms forbid the step. */
export async function relaxedBy(
  set: ResolvedSet,
  revision: string,
  stored: HistoryItem,
  publication: Publication,
  records: Records,
): Promise<string[]> {
  const { ifOwn, ifAccepted, acceptedBy, file } = publication;
  const before = stored.revision === revision ? set : (await records.set(stored.revision)).set;
  const others = otherness({ ...stored, device: stored.device ?? before?.device }, set.device, publication);
  // A retired device has given up its id.
  if (others.length > 0 && stored.event === 'retired') return [];
  const isRenamed =
    acceptedBy !== undefined &&
    file !== undefined &&
    stored.file === file &&
    otherness(stored, stored.device ?? '', publication).length === 0;
  if (others.length > 0 && ifOwn && !isRenamed)
    throw new RegistryError(
      'conflict',
      `the id ${stored.id} belongs to ${others.join(' and ')}; give this set another id or a prefix, or take the id over with "mpe-gate publish --replace"`,
    );
  if (before === set) return [];
  const all = [
    ...(others.length > 0 ? [`it takes the place of ${others.join(' and ')}`] : []),
    ...(before
      ? relaxationsBetween(before, set).map(remarkText)
      : ['the revision before it cannot be read, so nothing shows what it relaxes']),
  ];
  if (all.length > 0 && ifAccepted && acceptedBy === undefined)
    throw new RegistryError(
      'conflict',
      `nobody has accepted what this relaxes against the stored revision of ${stored.id}: ${all.slice(0, 3).join('; ')}. Undo that, or have a reviewer run "mpe-gate publish --accepted-by NAME"`,
    );
  const more = all.length > MOST_LISTED ? [`and ${counted(all.length - MOST_LISTED, 'more change')}`] : [];
  return [...all.slice(0, MOST_LISTED).map((text) => text.slice(0, LONGEST)), ...more];
}
