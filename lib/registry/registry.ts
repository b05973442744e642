import type { Device, HistoryItem, Page } from '../contract/api';
import { canonicalJson } from '../contract/canonical';
import { dayOf } from '../contract/dates';
import type { DeviceRecord } from '../contract/records';
import type { DeploymentPolicy, ResolvedSet } from '../contract/set';
import { judge } from '../gate/judge';
import { quoted } from '../parse/input-error';
import { DEVICE_ID, DEVICE_ID_RULE } from './device-id';
import { decodeRecord, judgement, Records, RegistryError, type VersionedRecord } from './records';
import type { Store, StoredDevice } from './store';

export interface RegistryContext {
  store: Store;
  now(): Date;
  deployment: DeploymentPolicy;
}

export interface PageRequest {
  limit: number;
  cursor?: string;
}

const WRITE_ATTEMPTS = 8;

function checkId(id: string): void {
  if (!DEVICE_ID.test(id))
    throw new RegistryError('bad-request', `${quoted(id)} is not a device id; use ${DEVICE_ID_RULE}`);
}

const cursorFor = (list: string, position: string | number): string =>
  Buffer.from(`${list}:${position}`).toString('base64url');

function positionOf(cursor: string | undefined, list: string, shape: RegExp): string | undefined {
  if (cursor === undefined) return undefined;
  const position = String(Buffer.from(cursor, 'base64url')).slice(list.length + 1);
  if (shape.test(position) && cursorFor(list, position) === cursor) return position;
  throw new RegistryError('bad-request', 'the cursor is not one of this list; pass the "next" of the page before');
}

const standing = ({ item, lastCheckedAt }: DeviceRecord): HistoryItem => ({ ...item, checkedAt: lastCheckedAt });

/** The device, its history and its publication. */
export class Registry {
  private readonly records: Records;

  constructor(private readonly context: RegistryContext) {
    this.records = new Records(context.store);
  }

  async publish(
    id: string,
    set: ResolvedSet,
    { caller, commit }: Pick<HistoryItem, 'caller' | 'commit'>,
  ): Promise<{ device: Device; created: boolean }> {
    checkId(id);
    if (commit !== undefined && !/^[\da-f]{6,64}$/i.test(commit))
      throw new RegistryError('bad-request', 'commit must be 6 to 64 hexadecimal digits');
    const now = this.context.now();
    const text = canonicalJson(set);
    // Judged as it will be read back, so that a later run gives the same bytes.
    const result = judge(JSON.parse(text), { today: dayOf(now), deployment: this.context.deployment });
    // Written every time: publishing again is how a lost object is mended.
    const revision = await this.records.keep('sets', text);
    const resultHash = await this.records.keep('results', JSON.stringify(result));
    const item: HistoryItem = {
      id,
      event: 'published',
      revision,
      ...judgement(result),
      checkedAt: now.toISOString(),
      caller,
      commit,
    };
    return this.write(id, async (held) => {
      const live = held?.record.item.event === 'retired' ? undefined : held?.record;
      if (live?.item.revision === revision && live.item.verdict !== 'error') {
        // Nothing is stored, so the schedule still sees and announces a change, but the caller gets today's verdict.
        const current = live.result === resultHash ? {} : { ...judgement(result), checkedAt: item.checkedAt };
        return { device: { ...standing(live), ...current, result }, created: false };
      }
      const { sequence = 0, announced = [], outbox = [] } = held?.record ?? {};
      const record: DeviceRecord = {
        formatVersion: 1,
        sequence: sequence + 1,
        item,
        lastCheckedAt: item.checkedAt,
        result: resultHash,
        announced,
        outbox,
      };
      return (await this.records.replace(held, record)) && { device: { ...item, result }, created: !live };
    });
  }

  async retire(id: string, caller: string): Promise<void> {
    checkId(id);
    await this.write(id, async (held) => {
      if (!held) throw notFound(id);
      const { record } = held;
      if (record.item.event === 'retired') return held;
      const item: HistoryItem = {
        ...record.item,
        event: 'retired',
        checkedAt: this.context.now().toISOString(),
        caller,
      };
      return this.records.replace(held, { ...record, sequence: record.sequence + 1, item, announced: [] });
    });
  }

  async device(id: string): Promise<Device> {
    const record = await this.recordOf(id);
    if (record.item.event === 'retired')
      throw new RegistryError('not-found', `device ${id} is retired; its history remains`);
    const result = record.result && (await this.records.fetch('results', record.result));
    if (result === undefined)
      throw new RegistryError(
        'unreadable',
        `the stored verdict of device ${id} is missing or damaged; publish it again`,
      );
    return { ...standing(record), result: result ? JSON.parse(result) : null };
  }

  async list({ limit, cursor }: PageRequest): Promise<Page> {
    const items: HistoryItem[] = [];
    let after = positionOf(cursor, 'devices', DEVICE_ID);
    // One more than asked for shows whether there is a next page.
    while (items.length <= limit) {
      const stored = await this.context.store.listDevices(after, limit + 1);
      items.push(...stored.map((device) => this.listed(device)).filter(({ event }) => event !== 'retired'));
      if (stored.length <= limit) break;
      after = stored.at(-1)?.id;
    }
    return {
      items: items.slice(0, limit),
      next: items.length > limit ? cursorFor('devices', items[limit - 1]?.id ?? '') : undefined,
    };
  }

  async history(id: string, { limit, cursor }: PageRequest): Promise<Page> {
    const before = Number(positionOf(cursor, `history/${id}`, /^[1-9]\d{0,9}$/) ?? Infinity);
    const { sequence, item } = await this.recordOf(id);
    const older = await this.context.store.listSteps(id, Math.min(before, sequence), limit);
    const steps = [
      ...(sequence < before ? [{ sequence, item }] : []),
      ...older.map((step) => ({ sequence: step.sequence, item: decodeRecord('historyRecord', id, step.text).item })),
    ].slice(0, limit);
    const last = steps.at(-1)?.sequence ?? 1;
    return { items: steps.map((step) => step.item), next: last > 1 ? cursorFor(`history/${id}`, last) : undefined };
  }

  private async recordOf(id: string): Promise<DeviceRecord> {
    checkId(id);
    const held = await this.records.get(id);
    if (!held) throw notFound(id);
    return held.record;
  }

  /** One damaged record must neither hide the others nor vanish from the list. */
  private listed({ id, text }: StoredDevice): HistoryItem {
    try {
      return standing(decodeRecord('deviceRecord', id, text));
    } catch (error) {
      if (!(error instanceof RegistryError)) throw error;
      const checkedAt = this.context.now().toISOString();
      return {
        id,
        event: 'revalidated',
        revision: '',
        ...judgement(null),
        checkedAt,
        caller: '',
        problem: error.message,
      };
    }
  }

  /** Runs `change` on the current record until no other write gets in its way. */
  private async write<Result>(
    id: string,
    change: (held: VersionedRecord | undefined) => Promise<Result | undefined>,
  ): Promise<Result> {
    for (let attempt = 0; attempt < WRITE_ATTEMPTS; attempt++) {
      const result = await change(await this.records.get(id));
      if (result) return result;
    }
    throw new RegistryError('conflict', `device ${id} is being changed by others; try again`);
  }
}

const notFound = (id: string): RegistryError => new RegistryError('not-found', `there is no device ${id}`);
