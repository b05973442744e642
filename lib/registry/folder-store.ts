import { join, resolve } from 'node:path';
import { DEVICE_ID } from './device-id';
import { DurableFiles, namesIn, removeIfOlder, textIn } from './durable-files';
import type { Store, StoredDevice, StoredStep } from './store';

/** How long a replaced record stays, so that no writer who read before it can take its number again. */
const KEPT_MS = 600_000;

/** Ids differ by case, and some file systems do not. */
const nameOf = (id: string): string => id.replace(/[A-Z]/g, (letter) => `+${letter.toLowerCase()}`);
const idOf = (name: string): string => name.replace(/\+([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** Highest first. */
const numbersIn = async (folder: string): Promise<number[]> =>
  (await namesIn(folder))
    .flatMap((name) => /^(\d+)\.json$/.exec(name)?.[1] ?? [])
    .map(Number)
    .sort((a, b) => b - a);

/**
 * A device is the highest-numbered file in its folder, and a write creates the next number. That is a conditional
 * write without a lock, so several processes can share the folder and a killed one blocks nobody.
 */
export class FolderStore implements Store {
  private readonly files: DurableFiles;

  private constructor(private readonly root: string) {
    this.files = new DurableFiles(root);
  }

  static async open(folder: string): Promise<FolderStore> {
    const store = new FolderStore(resolve(folder));
    await store.files.makeFolder(join(store.root, 'devices'));
    await store.files.sweep();
    return store;
  }

  async putObject(key: string, text: string): Promise<void> {
    await this.files.replace(join(this.root, key), text);
  }

  getObject(key: string): Promise<string | undefined> {
    return textIn(join(this.root, key));
  }

  async putDevice({ id, version, text }: StoredDevice): Promise<boolean> {
    const folder = join(this.root, 'devices', nameOf(id));
    const startMs = Date.now();
    const [current = 0, ...older] = await numbersIn(folder);
    if (current !== version - 1 || !(await this.files.create(join(folder, `${version}.json`), text))) return false;
    // Only a writer that stood still for longer than a number is kept can have taken one that was used before.
    if (Date.now() - startMs > KEPT_MS / 2 && (await numbersIn(folder))[0] !== version) return false;
    for (const number of [...older.reverse(), current])
      if (!(await removeIfOlder(join(folder, `${number}.json`), KEPT_MS))) break;
    return true;
  }

  async getDevice(id: string): Promise<StoredDevice | undefined> {
    const folder = join(this.root, 'devices', nameOf(id));
    for (let missed = 0; ; ) {
      const [version] = await numbersIn(folder);
      if (version === undefined) return undefined;
      // The file vanishes when a writer replaces it; one that stays missing is damage, and reads as such.
      const text = (await textIn(join(folder, `${version}.json`))) ?? (version === missed ? '' : undefined);
      if (text !== undefined) return { id, version, text };
      missed = version;
    }
  }

  async listDevices(after: string | undefined, limit: number): Promise<StoredDevice[]> {
    const ids = (await namesIn(join(this.root, 'devices')))
      .map(idOf)
      .filter((id) => id > (after ?? '') && DEVICE_ID.test(id));
    const devices: StoredDevice[] = [];
    for (const id of ids.sort()) {
      const device = await this.getDevice(id);
      if (device && devices.push(device) === limit) break;
    }
    return devices;
  }

  async putStep(id: string, { sequence, text }: StoredStep): Promise<void> {
    await this.files.create(join(this.root, 'history', nameOf(id), `${sequence}.json`), text);
  }

  async listSteps(id: string, before: number, limit: number): Promise<StoredStep[]> {
    const folder = join(this.root, 'history', nameOf(id));
    const steps: StoredStep[] = [];
    for (const sequence of (await numbersIn(folder)).filter((number) => number < before).slice(0, limit)) {
      steps.push({ sequence, text: (await textIn(join(folder, `${sequence}.json`))) ?? '' });
    }
    return steps;
  }
}
