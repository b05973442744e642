/** Past this many keys in one object, comparing each with all would be slow. */
const MOST_COMPARED = 100;

/** The keys of the objects that a scan is inside, as places in the text. It errs only towards a repeat. */
export class OpenKeys {
  mayRepeat = false;
  private readonly starts: number[] = [];
  private readonly lengths: number[] = [];
  /** For each depth, how many keys the objects around it have. */
  private readonly firsts: number[] = [0];
  private first = 0;
  private count = 0;
  private readonly hasEscapes: boolean;

  constructor(private readonly text: string) {
    this.hasEscapes = text.includes('\\');
  }

  open(depth: number): void {
    this.firsts[depth] = this.first;
    this.first = this.count;
  }

  close(depth: number): void {
    this.count = this.first;
    this.first = this.firsts[depth] ?? 0;
  }

  add(start: number, length: number): void {
    const { text, starts, lengths } = this;
    if (this.mayRepeat) return;
    // One key can be spelt in two ways with escapes.
    this.mayRepeat =
      this.count - this.first === MOST_COMPARED ||
      (this.hasEscapes && text.slice(start, start + length).includes('\\'));
    for (let index = this.first; index < this.count; index++)
      if (lengths[index] === length && text.startsWith(text.slice(start, start + length), starts[index]))
        this.mayRepeat = true;
    starts[this.count] = start;
    lengths[this.count++] = length;
  }
}
