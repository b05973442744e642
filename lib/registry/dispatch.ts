import type { Store } from './store';

const PAGE = 1000;

export interface Dispatch {
  store: Pick<Store, 'listDevices'>;
  /** Must reject unless every id was taken. */
  enqueue(ids: string[]): Promise<void>;
  isShortOfTime(): boolean;
}

/** Pages through the devices. If time runs short, `next` is where to go on from; each call does at least a page. */
export async function dispatch(
  { store, enqueue, isShortOfTime }: Dispatch,
  after?: string,
): Promise<{ count: number; next?: string }> {
  let [count, cursor] = [0, after];
  for (;;) {
    const ids = (await store.listDevices(cursor, PAGE)).map(({ id }) => id);
    await enqueue(ids);
    count += ids.length;
    cursor = ids.at(-1);
    if (ids.length < PAGE) return { count };
    if (isShortOfTime()) return { count, next: cursor };
  }
}

/** Works through the items a few at a time. */
export async function concurrently<Item>(
  items: Item[],
  concurrency: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const lane = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  // Settled first, so that no work is still running when a failure is reported.
  const failure = (await Promise.allSettled(Array.from({ length: concurrency }, lane))).find(
    (result) => result.status === 'rejected',
  );
  if (failure) throw failure.reason;
}
