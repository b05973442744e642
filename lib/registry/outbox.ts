import type { Alert } from '../contract/records';
import type { Records, VersionedRecord } from './records';

/** Must reject unless the alert was delivered. */
export type Notify = (alert: Alert, id: string) => Promise<void>;

const CLEARING_ATTEMPTS = 3;

/** An alert leaves the outbox only after it was delivered, so a crash can repeat it but not lose it. */
export async function sendAlerts(
  records: Records,
  saved: VersionedRecord,
  notify: Notify,
  due = saved.record.outbox,
): Promise<void> {
  const { id } = saved.record.item;
  if (due.length === 0) return;
  for (const alert of due) await notify(alert, id);
  let held: VersionedRecord | undefined = saved;
  for (let attempt = 0; held && attempt < CLEARING_ATTEMPTS; attempt++) {
    const rest = held.record.outbox.filter(({ message }) => !due.some((sent) => sent.message === message));
    if (await records.replace(held, { ...held.record, outbox: rest })) return;
    held = await records.get(id);
  }
}
