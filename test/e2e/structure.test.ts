import { readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../lib/tables/formats/index';
import { schemaDocuments } from '../../scripts/schema-documents';
import { ROOT, read } from '../support/folders';

const LIB = join(ROOT, 'lib');
const FOLDERS = readdirSync(LIB).filter((name) => !name.includes('.'));
const sourcesOf = (folder) =>
  readdirSync(join(LIB, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(LIB, folder, name));

/** What a file imports of the project, types and lazy imports included, as paths without an ending. */
const importsOf = (file) =>
  [...read(file).matchAll(/(?:from |import\(|import )'(\.[^']+)'/g)].map(([, path]) => resolve(file, '..', path));

/** What each folder imports. */
const LAYERS = {
  rules: '',
  contract: 'rules',
  quantity: 'contract rules',
  parse: 'contract quantity',
  vocabulary: 'contract rules',
  exposure: 'contract rules',
  tables: 'contract rules parse vocabulary quantity exposure',
  changes: 'contract parse vocabulary',
  input: 'contract rules parse tables',
  gate: 'contract rules exposure',
  report: 'contract rules exposure gate',
  registry: 'contract parse input gate report',
  http: 'contract parse input gate registry',
  git: 'contract parse',
  workspace: 'contract parse tables input gate report http git changes vocabulary',
  cli: 'contract rules parse tables input exposure gate report registry http git workspace quantity',
  action: 'contract rules parse report registry http git workspace',
  web: 'contract rules parse tables input exposure gate report quantity',
  stack: 'contract rules parse input registry http',
};
const listAllowed = (folder) => LAYERS[folder].match(/\w+/g) ?? [];

test('docs/architecture.md lists every folder, each below all that it imports', () => {
  const listed = read('docs/architecture.md')
    .match(/(?<=^\|`)\w+(?=`\|)/gm)
    .filter((name) => name in LAYERS);
  expect(listed.toSorted()).toEqual(FOLDERS.toSorted());
  for (const [index, folder] of listed.entries())
    expect(listed.slice(0, index), folder).toEqual(expect.arrayContaining(listAllowed(folder)));
});

test.each(FOLDERS)('lib/%s imports just the folders that it should', (folder) => {
  const imported = sourcesOf(folder).flatMap((file) =>
    importsOf(file).map((path) => relative(LIB, path).split('/')[0]),
  );
  expect(new Set(imported.filter((other) => other !== folder && FOLDERS.includes(other)))).toEqual(
    new Set(listAllowed(folder)),
  );
});

test('no file imports itself, by any way round', () => {
  const graph = new Map(FOLDERS.flatMap(sourcesOf).map((file) => [file.replace(/\.tsx?$/, ''), importsOf(file)]));
  const cleared = new Set();
  const visit = (file, trail) => {
    expect(trail.includes(file) ? [...trail, file].map((step) => relative(LIB, step)) : []).toEqual([]);
    if (cleared.has(file)) return;
    for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
    cleared.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  expect(cleared.size).toBeGreaterThanOrEqual(graph.size);
});

test.each(FORMAT_NAMES)('only its own folder, the index and the schema know the format %s', (name) => {
  const own = join(LIB, 'tables/formats', name);
  const others = FOLDERS.flatMap(sourcesOf).filter((file) => !file.startsWith(own));
  const importers = others.filter((file) => importsOf(file).some((path) => path.startsWith(own)));
  expect(importers.map((file) => relative(LIB, file))).toEqual(['tables/formats/index.ts']);
  // The commands have output formats called json and text too.
  const readers = others.filter((file) => !['json', 'text'].includes(name) || !/[/\\]cli[/\\](?!init)/.test(file));
  expect(readers.filter((file) => new RegExp(`format [!=]== '${name}'`).test(read(file)))).toEqual([]);
});

test.each(['exposure', 'gate'])('lib/%s names no regulator and no route', (folder) => {
  const named = /\b(?:fcc|ised|icnirp|arpansa|cfr|kdb|rss)|1.mw'|(?:sar|mpe)-based/i;
  expect(sourcesOf(folder).filter((file) => named.test(read(file)))).toEqual([]);
});

test.each(['rules', 'exposure', 'gate', 'report'])('lib/%s reads no clock', (folder) => {
  expect(sourcesOf(folder).filter((file) => /Date\.now|new Date\(\)|Math\.random/.test(read(file)))).toEqual([]);
});

test('the schemas are those of the types; `npm run schemas` renews them', () => {
  const documents = JSON.parse(JSON.stringify(schemaDocuments()));
  expect(
    Object.fromEntries(readdirSync(join(ROOT, 'schemas')).map((name) => [name, JSON.parse(read('schemas', name))])),
  ).toEqual(documents);
});
