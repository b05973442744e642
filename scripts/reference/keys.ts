import { readFileSync } from 'node:fs';
import { groupedBy } from '../../lib/contract/grouped';
import { code, formatNumber, formatTable, listCodes } from './markdown';

interface Schema {
  $ref?: string;
  description?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema | Schema[];
  anyOf?: Schema[];
  enum?: (string | number)[];
  minimum?: number;
  maximum?: number;
}

const SET: Schema & { definitions: Record<string, Schema> } = JSON.parse(
  readFileSync('schemas/measurement-set.schema.json', 'utf8'),
);

/** The program writes these keys, so what lies within them is left to the schema. */
const WRITTEN_BY_THE_PROGRAM = 'Written by `mpe-gate resolve`.';

/** A schema with all that it refers to, offers as an alternative or holds as items. */
function listForms(schema: Schema): Schema[] {
  const named = SET.definitions[schema.$ref?.split('/').at(-1) ?? ''];
  const inner = [named ?? [], schema.anyOf ?? [], schema.items ?? []].flat();
  return [schema, ...inner.flatMap(listForms)];
}

function describeValues(forms: Schema[]): string {
  const choices = forms.flatMap((form) => form.enum ?? []);
  if (choices.length > 0) return listCodes(choices.map(String));
  const { minimum, maximum } = forms.find((form) => form.minimum !== undefined) ?? {};
  // A bound under 1 only keeps out zero, and says nothing to a reader.
  if (minimum === undefined || maximum === undefined || !Number.isInteger(minimum)) return '';
  return `${formatNumber(minimum)}…${formatNumber(maximum)}`;
}

/** Their keys need no explanation, so they are named beside the object. The schema still describes each. */
const PLAIN_OBJECTS = ['product', 'radios.table.columns'];
/** The page tells of these once, before the tables. */
const TOLD_FIRST = ['notes'];

/** For each row of the tables so far, the path of the object that had it first. */
type Told = Map<string, string>;

const findObject = (schema: Schema): Schema | undefined => listForms(schema).find((form) => form.properties);

const formatKey = (key: string, { required = [] }: Schema): string =>
  required.includes(key) ? `**${code(key)}**` : code(key);

/** As in "`model`, `antennas` (`type`, `radio`)". */
function nameKeys(object: Schema): string {
  const names = Object.entries(object.properties ?? {}).map(([key, schema]) => {
    const inner = findObject(schema);
    return formatKey(key, object) + (inner ? ` (text, or ${nameKeys(inner)})` : '');
  });
  return names.join(', ');
}

/** Rows that say the same become one, with all their keys. */
function joinAlike(rows: string[][]): string[][] {
  return groupedBy(rows, ([, ...rest]) => rest.join()).map((alike) => [
    alike.map(([key]) => key).join(', '),
    ...(alike[0]?.slice(1) ?? []),
  ]);
}

function formatKeyRow(label: string, path: string, schema: Schema, told: Told): string[] {
  const { description } = schema;
  if (!description) throw new Error(`the key ${label} of ${path} has no description in lib/contract`);
  if (description.includes(WRITTEN_BY_THE_PROGRAM)) return [label, WRITTEN_BY_THE_PROGRAM, ''];
  const row = [label, description, describeValues(listForms(schema))];
  const earlier = told.get(row.join());
  const pointer = `As in ${earlier ? code(earlier) : 'the set'}.`;
  if (earlier !== undefined && pointer.length < description.length) return [label, pointer, ''];
  told.set(row.join(), path);
  return row;
}

/** The table of one object's keys, then those of the objects within it. */
function listObjectBlocks(path: string, object: Schema, told: Told): string[] {
  const keys = Object.entries(object.properties ?? {})
    .filter(([key]) => !TOLD_FIRST.includes(key))
    .map(([key, schema]) => {
      const inner = schema.description?.includes(WRITTEN_BY_THE_PROGRAM) ? undefined : findObject(schema);
      const innerPath = path ? `${path}.${key}` : key;
      return { label: formatKey(key, object), schema, inner, innerPath, isPlain: PLAIN_OBJECTS.includes(innerPath) };
    });
  const rows = keys.map(({ label, schema, inner, isPlain }) =>
    inner && isPlain ? [label, schema.description ?? '', nameKeys(inner)] : formatKeyRow(label, path, schema, told),
  );
  const within = keys.flatMap(({ inner, innerPath, isPlain }) =>
    inner && !isPlain ? listObjectBlocks(innerPath, inner, told) : [],
  );
  return [formatTable([path ? code(path) : 'The set', 'Meaning', 'Values'], joinAlike(rows)), ...within];
}

export function listKeyBlocks(): string[] {
  // The schema lets a set leave its separation to the file that it extends, but one of the two must have it.
  const set = { ...SET, required: [...(SET.required ?? []), 'separationCm'] };
  return [
    '## Keys of a set',
    'A row of `measurements` overrides its radio. The set, its policy, and each waiver, radio, row and emission take free `notes`.',
    ...listObjectBlocks('', set, new Map()),
  ];
}
