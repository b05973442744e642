import type { HistoryItem } from '../contract/api';
import { dayOf } from '../contract/dates';
import type { Alert, DeviceRecord } from '../contract/records';
import type { ResolvedSet, Waiver } from '../contract/set';
import { judge } from '../gate/judge';
import { isExpiring, waiverName } from '../gate/waivers';
import { reasonOf } from '../input/resolve';
import { RESOLVED_SET } from '../input/validate';
import { validated } from '../input/validated';
import { InputError } from '../parse/input-error';
import { changeAlert, unreadableAlert } from './alerts';
import { judgement, Records, RegistryError, sha256, type VersionedRecord } from './records';
import type { RegistryContext } from './registry';

export interface RevalidationContext extends RegistryContext {
  /** Must reject unless the alert was delivered. */
  notify(alert: Alert): Promise<void>;
}

const CLEARING_ATTEMPTS = 3;

async function storedSet(records: Records, revision: string): Promise<{ set?: ResolvedSet; problem?: string }> {
  const text = await records.fetch('sets', revision);
  if (text === undefined)
    return { problem: `the stored set ${revision.slice(0, 12)} is missing or damaged; publish it again` };
  try {
    return { set: validated(RESOLVED_SET, JSON.parse(text)) };
  } catch (error) {
    if (error instanceof InputError) return { problem: `the stored set is not valid: ${reasonOf(error.problems)}` };
    throw error;
  }
}

const waiverKey = (waiver: Waiver): string => sha256(`${waiverName(waiver)} ${waiver.expires}`).slice(0, 16);

/** The record as it should stand today. Only a different result is a step in the history. */
async function rejudged(
  records: Records,
  record: DeviceRecord,
  { now, deployment }: RegistryContext,
): Promise<DeviceRecord> {
  const time = now();
  const today = dayOf(time);
  const before = record.item;
  const { set, problem } = await storedSet(records, before.revision);
  const verdict = set ? judge(set, { today, deployment }) : null;
  const after: HistoryItem = {
    ...before,
    event: 'revalidated',
    ...judgement(verdict),
    checkedAt: time.toISOString(),
    caller: 'schedule',
    problem,
  };
  const isStep = (['verdict', 'marginDb', 'engineVersion'] as const).some((key) => before[key] !== after[key]);
  const expiring = (set?.waivers ?? []).filter((waiver) => isExpiring(waiver, today));
  const alert = changeAlert(
    before,
    after,
    verdict,
    expiring.filter((waiver) => !record.announced.includes(waiverKey(waiver))),
  );
  return {
    formatVersion: 1,
    sequence: record.sequence + Number(isStep),
    item: isStep ? after : before,
    lastCheckedAt: after.checkedAt,
    result: verdict && (await records.keep('results', JSON.stringify(verdict), record.result)),
    announced: set ? expiring.map(waiverKey) : record.announced,
    outbox: alert ? [...record.outbox, alert] : record.outbox,
  };
}

/** An alert leaves the outbox only after it was delivered, so a crash can repeat it but not lose it. */
async function sendAlerts(records: Records, saved: VersionedRecord, { notify }: RevalidationContext): Promise<void> {
  const { outbox, item } = saved.record;
  if (outbox.length === 0) return;
  for (const alert of outbox) await notify(alert);
  let held: VersionedRecord | undefined = saved;
  for (let attempt = 0; held && attempt < CLEARING_ATTEMPTS; attempt++) {
    const rest = held.record.outbox.filter(({ message }) => !outbox.some((sent) => sent.message === message));
    if (await records.replace(held, { ...held.record, outbox: rest })) return;
    held = await records.get(item.id);
  }
}

/**
 * Judges one device again. Undefined if it is retired, or if another write came first: that one judged it just now.
 * A failure of the store or of `notify` rejects, and running it again is always safe.
 */
export async function revalidate(
  id: string,
  context: RevalidationContext,
): Promise<HistoryItem['verdict'] | undefined> {
  const records = new Records(context.store);
  let held: VersionedRecord | undefined;
  try {
    held = await records.get(id);
  } catch (error) {
    if (!(error instanceof RegistryError)) throw error;
    // There is nowhere to note that this was said, so it is said on every run until the record is mended.
    await context.notify(unreadableAlert(id, error.message));
    return 'error';
  }
  if (!held) return undefined;
  const isRetired = held.record.item.event === 'retired';
  const saved = isRetired ? held : await records.replace(held, await rejudged(records, held.record, context));
  if (saved) await sendAlerts(records, saved, context);
  return isRetired ? undefined : saved?.record.item.verdict;
}
