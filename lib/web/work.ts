import { isRecord } from '../parse/json';
import type { FormSet } from './form-set';
import { FIRST_QUESTION, type Quick } from './quick-set';

const KEY = 'mpe-gate';

/** What the browser keeps between visits. */
export interface Work {
  version: 1;
  view: 'quick' | 'device';
  quick: Quick;
  /** Absent until the user has opened or edited a device. */
  form?: FormSet;
  /** The device that the last one opened took the place of. */
  replaced?: FormSet;
}

export const NO_WORK: Work = { version: 1, view: 'quick', quick: FIRST_QUESTION };

export function storedWork(): Work {
  try {
    const work: unknown = JSON.parse(localStorage.getItem(KEY) ?? 'null');
    return isRecord(work) && work.version === 1 ? { ...NO_WORK, ...work } : NO_WORK;
  } catch {
    return NO_WORK;
  }
}

/** False where the browser has no room or allows no storage. */
export function store(work: Work): boolean {
  try {
    // An older state must not come back in place of one that did not fit.
    localStorage.removeItem(KEY);
    if (work !== NO_WORK) localStorage.setItem(KEY, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}
