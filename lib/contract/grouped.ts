export function groupedBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Joins the groups past `count` into one, so that a huge change cannot drown a report. */
export const atMost = <Item>(count: number, groups: Item[][]): Item[][] =>
  groups.length > count ? [...groups.slice(0, count), groups.slice(count).flat()] : groups;
