import type { Device, HistoryItem, Page } from './api';

/** A message for people about one device. */
export interface Alert {
  /** One line of ASCII, under 100 characters. */
  subject: string;
  /** Plain text. */
  message: string;
  /** True for one about a publish, which goes to people and not to the topic for programs. */
  isOfPublish?: boolean;
}

/** An alert on its way into a digest. */
export interface Notice extends Alert {
  /** The device's id. */
  id: string;
}

/** A step that a later one has replaced. It never changes. */
export interface HistoryRecord {
  /** The version of this record's format. */
  formatVersion: 1;
  /** The step. */
  item: HistoryItem;
}

/** A device's current state. Writing it is the one commit point of every change. */
export interface DeviceRecord extends HistoryRecord {
  /**
   * The place of `item` in the history, from 1.
   * @asType integer
   * @minimum 1
   */
  sequence: number;
  /** When the device was last judged, even if nothing changed. */
  lastCheckedAt: string;
  /** The SHA-256 of the stored verdict; null when the set could not be read. */
  result: string | null;
  /** Waivers whose coming expiry has been announced. */
  announced: string[];
  /** Alerts that are due but not known to be delivered. */
  outbox: Alert[];
}

/** What the registry stores and answers. */
export type RegistryDocument = DeviceRecord | HistoryRecord | Device | Page;
