import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { get } from 'node:http';
import { gzipSync } from 'node:zlib';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { beforeAll, expect, test } from 'vitest';
import { ROUTE_LIST } from '../../lib/http/routes';
import { cli, serve } from '../support/cli';
import { folderWith, read } from '../support/folders';
import { radio, setOf } from '../support/sets';

const API = JSON.parse(read('schemas/openapi.json'));
const ajv = new Ajv2020({ strict: false }).addSchema(API, 'api');
const [GOOD, LOUD] = [setOf(), setOf([radio('a', 2437, 38)])];
const data = folderWith();
const seen = new Set();
let server;
beforeAll(async () => {
  server = await serve(['--data', data]);
});

/** Makes a request, and holds the answer against the OpenAPI file. */
async function call(request, body?, headers = {}) {
  const [method, path] = request.split(' ');
  const isRaw = typeof body === 'string' || body instanceof Uint8Array;
  const response = await fetch(server.url + path, { method, headers, body: isRaw ? body : JSON.stringify(body) });
  const route = path.split('?')[0].replace(/(?<=devices\/)[^/]+/, '{id}');
  const described = API.paths[route][method.toLowerCase()].responses[response.status];
  expect(described, `${request} answered ${response.status}`).toBeDefined();
  const type = response.headers.get('content-type')?.split(';')[0];
  const answer = await (type?.endsWith('json') ? response.json() : response.text());
  expect(Object.keys(described.content ?? {})).toEqual(type ? [type] : []);
  const { schema } = described.content?.[type] ?? { schema: { const: '' } };
  const validate = schema.$ref ? ajv.getSchema(`api${schema.$ref}`) : ajv.compile(schema);
  expect(validate(answer) || validate.errors).toBe(true);
  seen.add(`${method} ${route}`);
  return { status: response.status, answer };
}

test('every route answers as the OpenAPI file says', async () => {
  const steps = [
    ['POST /v1/checks', GOOD, 200, { verdict: 'pass' }],
    ['POST /v1/checks?detail=rows', LOUD, 200, { verdict: 'fail', evaluations: [{ rows: [{ powerDbm: 38 }] }] }],
    ['POST /v1/checks', gzipSync(JSON.stringify(LOUD)), 200, { verdict: 'fail' }],
    ['POST /v1/comparisons', { base: GOOD, head: LOUD }, 200, { verdict: 'fail', changes: { rowsOmitted: 0 } }],
    ['POST /v1/comparisons', { base: GOOD, head: null, acceptRelaxed: true }, 200, { verdict: 'pass' }],
    ['PUT /v1/devices/ap?commit=abcdef1', GOOD, 201, { verdict: 'pass', commit: 'abcdef1' }],
    ['PUT /v1/devices/ap', LOUD, 200, { verdict: 'fail' }],
    ['GET /v1/devices', undefined, 200, { items: [{ id: 'ap' }] }],
    ['GET /v1/devices/ap', undefined, 200, { result: { verdict: 'fail' } }],
    [
      'GET /v1/devices/ap/dry-run?rules=eu',
      undefined,
      200,
      { verdict: 'fail', result: { evaluations: { length: 2 } } },
    ],
    ['DELETE /v1/devices/ap', undefined, 204, undefined],
    ['GET /v1/devices/ap', undefined, 404, { status: 404 }],
    [
      'GET /v1/devices/ap/history?limit=2',
      undefined,
      200,
      { items: [{ event: 'retired' }, { verdict: 'fail' }], next: expect.any(String) },
    ],
    ['GET /v1/health', undefined, 200, { status: 'ok' }],
    ['GET /v1/openapi.json', undefined, 200, API],
    ['GET /', undefined, 200, undefined],
  ];
  for (const [request, body, status, answer] of steps) {
    expect(await call(request, body), request).toMatchObject({ status, ...(answer && { answer }) });
  }
  expect(seen.size).toBe(ROUTE_LIST.length);
});

test.each([
  ['POST /v1/checks', 400, 'not json'],
  ['POST /v1/checks', 400, ''],
  ['POST /v1/checks', 400, gzipSync('{}').subarray(0, 12)],
  ['POST /v1/checks?detial=rows', 400, GOOD],
  ['POST /v1/checks?detail=all', 400, GOOD],
  ['POST /v1/checks', 422, { ...GOOD, separationCm: 0 }],
  ['POST /v1/checks', 422, setOf([{ id: 'a', gainDbi: 0, table: { path: 'examples/power/tri-band.csv' } }])],
  ['POST /v1/comparisons', 422, { base: null, head: null }],
  ['POST /v1/comparisons', 422, { head: GOOD }],
  [
    'POST /v1/comparisons',
    422,
    { base: GOOD, head: setOf([{ id: 'a', measurements: [] }]), unreadable: [{ radio: 'a', reason: '' }] },
  ],
  ['PUT /v1/devices/..%2Fx', 400, GOOD],
  [`PUT /v1/devices/${'x'.repeat(101)}`, 400, GOOD],
  ['PUT /v1/devices/x?commit=zz', 400, GOOD],
  ['PUT /v1/devices/x', 422, {}],
  ['GET /v1/devices?cursor=zz', 400, undefined],
  ['GET /v1/devices?limit=0', 400, undefined],
  ['GET /v1/devices/x/history', 404, undefined],
  ['DELETE /v1/devices/x', 404, undefined],
])('case %#: %s gets a %s problem and stores nothing', async (request, status, body) => {
  const before = readdirSync(data, { recursive: true });
  expect(await call(request, body)).toMatchObject({
    status,
    answer: { status, problems: expect.arrayContaining([expect.anything()]) },
  });
  expect(readdirSync(data, { recursive: true })).toEqual(before);
});

test('refuses an unknown route, method or host name', async () => {
  const [foreign] = await once(get(`${server.url}/v1/health`, { headers: { host: 'example.com' } }), 'response');
  const statuses = await Promise.all(
    ['/nowhere', '/v1/checks'].map(async (path) => (await fetch(server.url + path)).status),
  );
  expect([...statuses, foreign.resume().statusCode]).toEqual([404, 405, 403]);
});

test('a port in use is one clear line, and SIGTERM ends the server cleanly', async () => {
  const other = await serve();
  expect(await cli(['serve', '--port', new URL(other.url).port])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^.*the port is in use.*\n$/),
  });
  expect(await other.stop('SIGTERM')).toBe(0);
});
