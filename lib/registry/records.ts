import { createHash } from 'node:crypto';
import { deviceRecord, historyRecord } from '../../generated/output.js';
import type { HistoryItem } from '../contract/api';
import type { DeviceRecord, HistoryRecord } from '../contract/records';
import type { Verdict } from '../contract/verdict';
import { ENGINE_VERSION } from '../contract/version';
import { isRecord } from '../parse/json';
import { leastMarginDb } from '../report/summary';
import type { Store } from './store';

export class RegistryError extends Error {
  constructor(
    readonly kind: 'bad-request' | 'not-found' | 'conflict' | 'unreadable',
    message: string,
  ) {
    super(message);
  }
}

export const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

const SCHEMAS = { deviceRecord, historyRecord };

interface Kinds {
  deviceRecord: DeviceRecord;
  historyRecord: HistoryRecord;
}

/** A release that changes a record's format adds its migration here. */
export function decodeRecord<Kind extends keyof Kinds>(kind: Kind, id: string, text: string): Kinds[Kind] {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // Reported below, like any other damage.
  }
  if (SCHEMAS[kind](value)) return value as Kinds[Kind];
  const isNewer = isRecord(value) && Number(value.formatVersion) > 1;
  const cause = isNewer ? 'was written by a newer mpe-gate; upgrade this one' : 'is damaged; restore it from a backup';
  throw new RegistryError('unreadable', `a record of device ${id} ${cause}`);
}

export const judgement = (verdict: Verdict | null): Pick<HistoryItem, 'verdict' | 'marginDb' | 'engineVersion'> => ({
  verdict: verdict?.verdict ?? 'error',
  marginDb: verdict && leastMarginDb(verdict),
  engineVersion: ENGINE_VERSION,
});

/** A record together with the version that a write must follow. */
export interface VersionedRecord {
  record: DeviceRecord;
  version: number;
}

/** The registry's records on top of a store. */
export class Records {
  constructor(readonly store: Store) {}

  async get(id: string): Promise<VersionedRecord | undefined> {
    const stored = await this.store.getDevice(id);
    return stored && { record: decodeRecord('deviceRecord', id, stored.text), version: stored.version };
  }

  /**
   * Replaces a record unless someone else has. The newest step lives in the device's own record, and is copied to the
   * history before it is replaced. So one conditional write commits everything, and a crash leaves nothing half done.
   */
  async replace(held: VersionedRecord | undefined, record: DeviceRecord): Promise<VersionedRecord | undefined> {
    const { id } = record.item;
    if (held && held.record.sequence !== record.sequence) {
      const step: HistoryRecord = { formatVersion: 1, item: held.record.item };
      await this.store.putStep(id, { sequence: held.record.sequence, text: JSON.stringify(step) });
    }
    const version = (held?.version ?? 0) + 1;
    return (await this.store.putDevice({ id, version, text: JSON.stringify(record) }))
      ? { record, version }
      : undefined;
  }

  /** Stores an object under its hash, unless that is the `known` one. */
  async keep(folder: 'sets' | 'results', text: string, known?: string | null): Promise<string> {
    const hash = sha256(text);
    if (hash !== known) await this.store.putObject(`${folder}/${hash}.json`, text);
    return hash;
  }

  /** Undefined when the object is missing, or is no longer what its name says. */
  async fetch(folder: 'sets' | 'results', hash: string): Promise<string | undefined> {
    const text = /^[\da-f]{64}$/.test(hash) ? await this.store.getObject(`${folder}/${hash}.json`) : undefined;
    return text !== undefined && sha256(text) === hash ? text : undefined;
  }
}
