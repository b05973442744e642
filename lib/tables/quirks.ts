import { counted } from '../contract/counted';
import type { Source, TableNote } from '../contract/set';

const MOST_QUIRKS = 50;
const MORE = 'there are more quirks from this line on';

/** Small faults that leave a reading certain. Repeats are counted, not listed. */
export class Quirks {
  private readonly found = new Map<string, { source: Source; count: number }>();

  add(message: string, source: Source): void {
    const known = this.found.get(message);
    if (known) known.count++;
    else if (this.found.size < MOST_QUIRKS) this.found.set(message, { source, count: 1 });
    else if (!this.found.has(MORE)) this.found.set(MORE, { source, count: 1 });
  }

  notes(): TableNote[] {
    return [...this.found].map(([message, { source, count }]) => ({
      message: count > 1 ? `${message} (and ${counted(count - 1, 'more time')})` : message,
      source,
    }));
  }
}
