/** A decimal or 0x number, as C tools read it; undefined for anything else. */
export function integerOf(text: string): number | undefined {
  const match = /^([+-]?)(0x[\da-f]+|\d+)$/i.exec(text.trim());
  return match ? (match[1] === '-' ? 0 - Number(match[2]) : Number(match[2])) : undefined;
}

/** Each line with its number, without its `#` comment and outer blanks. Empty ones are left out. */
export function* linesOf(text: string): Generator<[line: number, content: string]> {
  let line = 1;
  for (let start = 0; start < text.length; line++) {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    const whole = text.slice(start, end);
    const content = (whole.includes('#') ? whole.slice(0, whole.indexOf('#')) : whole).trim();
    if (content) yield [line, content];
    start = end + 1;
  }
}
