/** Whether a text is the pattern, in any case, with any text for each *. It takes linear time for each piece. */
export function matchesWildcard(pattern: string, text: string): boolean {
  const [first = '', ...pieces] = pattern.toLowerCase().split('*');
  const [lower, last] = [text.toLowerCase(), pieces.pop()];
  if (last === undefined) return lower === first;
  let index = lower.startsWith(first) ? first.length : Infinity;
  for (const piece of pieces) index = (lower.indexOf(piece, index) + 1 || Infinity) - 1 + piece.length;
  return index <= lower.length - last.length && lower.endsWith(last);
}
