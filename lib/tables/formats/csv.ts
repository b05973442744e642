import { CsvError, parse } from 'csv-parse/sync';
import { garbledLine } from '../../parse/decode';
import type { Format } from '../format';
import { cleaned } from '../syntax/sheet/cells';
import { layoutOf } from '../syntax/sheet/layout';
import { NO_HEADER, Sheet } from '../syntax/sheet/sheet';
import type { Table } from '../table';

/** In order of trust: a comma also turns up inside the cells of the others. */
const DELIMITERS = ['\t', ';', '|', ','];
const HEADER_WITHIN_CHARACTERS = 20_000;
const LONGEST_ROW = 100_000;

const DIALECT = {
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  record_delimiter: '\n',
  max_record_size: LONGEST_ROW,
};

function delimiterOf(text: string, table: Table): string | undefined {
  const top = text.slice(0, HEADER_WITHIN_CHARACTERS);
  return DELIMITERS.find((delimiter) => {
    const rows = parse(top, { ...DIALECT, delimiter, skip_records_with_error: true, to: 100 });
    return rows.some((cells) => layoutOf(cells.map(cleaned), 1, table.options));
  });
}

export const format: Format = {
  endings: ['.csv', '.tsv'],
  signature: /^(?=.{0,500}\b(?:freq|chan))(?=.{0,500}(?:power|eirp|erp|dbm|mcs)).{0,500}[,;\t]/im,
  isGeneral: true,
  hasBareChannels: true,
  takes: ['unit', 'columns'],
  read(table) {
    const text = table.text();
    if (text.startsWith('PK\x03\x04')) throw table.error(1, 'this is a workbook, not text; write "format": "xlsx"');
    const delimiter = delimiterOf(text, table);
    if (!delimiter) throw table.error(1, NO_HEADER);
    const garbled = garbledLine(table.input.bytes, text);
    if (garbled)
      table.quirk(
        garbled,
        'the file is not UTF-8 and is read as Windows-1252, which may garble its text; save it as UTF-8',
      );
    const sheet = new Sheet(table, { pointGroups: delimiter === ';' || (delimiter !== ',' && /\d,\d/.test(text)) });
    const swallowedRow = new RegExp(`\\n[^\\n[${delimiter}]{0,40}\\d[ ]*[${delimiter}][^\\n]{0,80}\\d`);
    let line = 1;
    const take = (cells: string[]): null => {
      const broken = cells.filter((cell) => cell.includes('\n'));
      if (broken.some((cell) => swallowedRow.test(cell)))
        table.problem(line, 'a quote that opens on this line swallows the rows below it; close it here');
      else sheet.take(cells, line);
      line += broken.reduce((count, cell) => count + cell.split('\n').length - 1, 1);
      return null;
    };
    try {
      parse(text, { ...DIALECT, delimiter, on_record: take });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      throw table.error(
        line,
        error.code === 'CSV_MAX_RECORD_SIZE'
          ? 'this row is too long, or a quote in it is never closed'
          : 'a quote that opens on this line is never closed',
      );
    }
  },
};
