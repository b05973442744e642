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

test.each(FOLDERS)('lib/%s imports just what docs/architecture.md allows', (folder) => {
  const row = read('docs/architecture.md')
    .split('\n')
    .find((line) => line.startsWith(`| \`${folder}\` |`));
  const imported = sourcesOf(folder).flatMap((file) =>
    importsOf(file).map((path) => relative(LIB, path).split('/')[0]),
  );
  expect(new Set(imported.filter((other) => other !== folder && FOLDERS.includes(other)))).toEqual(
    new Set(row.split('|')[3].match(/\w+/g)),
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
