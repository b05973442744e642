import { strFromU8 } from 'fflate';

// What read-excel-file does not report, but changes what a cell means: merges, percent formats and errors.

export type Address = [row: number, column: number];

export interface SheetMarks {
  merges: [first: Address, last: Address][];
  percents: Address[];
  /** Cells such as #REF!, which would otherwise pass for empty. */
  errors: Address[];
  /** Rows times columns. The reader pads every row, so one far-flung cell can cost gigabytes. */
  area: number;
}

function* tags(xml: string, name: string): Generator<string> {
  for (const [tag] of xml.matchAll(new RegExp(`<(?:\\w{1,9}:)?${name}(?=[\\s/>])[^<>]*>`, 'g'))) yield tag;
}

const ATTRIBUTES = Object.fromEntries(
  ['r', 's', 't', 'ref', 'numFmtId', 'formatCode', 'Id', 'Target', '\\w+:id'].map((name) => [
    name,
    new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`),
  ]),
);

function attribute(tag: string, name: string): string {
  const match = ATTRIBUTES[name]?.exec(tag);
  return match?.[1] ?? match?.[2] ?? '';
}

function addressOf(reference: string): Address {
  const [, letters = '', row = '0'] = /^([A-Z]*)(\d*)/.exec(reference) ?? [];
  return [Number(row) - 1, [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

function percentStyles(styles: string): Set<string> {
  // A % in quotes or after a backslash is only a label, and does not scale the number.
  const scales = (tag: string): boolean =>
    attribute(tag, 'formatCode')
      .replace(/&quot;[^&]*&quot;|"[^"]*"|\\./g, '')
      .includes('%');
  const formats = ['9', '10', ...[...tags(styles, 'numFmt')].filter(scales).map((tag) => attribute(tag, 'numFmtId'))];
  const cellStyles = [...tags(styles.split(/<\/?(?:\w{1,9}:)?cellXfs/)[1] ?? '', 'xf')];
  return new Set(
    cellStyles.flatMap((tag, index) => (formats.includes(attribute(tag, 'numFmtId')) ? [String(index)] : [])),
  );
}

function marksOf(xml: string, percent: Set<string>): SheetMarks {
  const percents: Address[] = [];
  const errors: Address[] = [];
  let [rows, columns] = [0, 0];
  for (const tag of tags(xml, 'row')) rows = Math.max(rows, Number(attribute(tag, 'r')));
  for (const tag of tags(xml, 'c')) {
    if (tag.endsWith('/>')) continue;
    const address = addressOf(attribute(tag, 'r'));
    [rows, columns] = [Math.max(rows, address[0] + 1), Math.max(columns, address[1] + 1)];
    if (percent.size > 0 && percent.has(attribute(tag, 's') || '0')) percents.push(address);
    if (attribute(tag, 't') === 'e') errors.push(address);
  }
  const merges = Array.from(tags(xml, 'mergeCell'), (tag): [Address, Address] => {
    const [first = '', last = first] = attribute(tag, 'ref').split(':');
    return [addressOf(first), addressOf(last)];
  });
  return { merges, percents, errors, area: rows * Math.max(columns, 8) };
}

/** The marks of each sheet, in the workbook's order. */
export function workbookMarks(parts: Record<string, Uint8Array>): SheetMarks[] {
  const text = (name: string): string => strFromU8(parts[name] ?? new Uint8Array());
  const percent = percentStyles(text('xl/styles.xml'));
  const targets = new Map(
    Array.from(tags(text('xl/_rels/workbook.xml.rels'), 'Relationship'), (tag) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target'),
    ]),
  );
  return Array.from(tags(text('xl/workbook.xml'), 'sheet'), (tag) => {
    const target = targets.get(attribute(tag, '\\w+:id')) ?? '';
    return marksOf(text(target.startsWith('/') ? target.slice(1) : `xl/${target}`), percent);
  });
}
