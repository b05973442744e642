import { runUnsafeSimulation } from '@cloud-copilot/iam-simulate';
import { expect, test } from 'vitest';
import { ROUTE_LIST } from '../../lib/http/routes';
import { aws, deploy, running } from '../support/deployment';
import { radio, setOf } from '../support/sets';
import { synthesized } from '../support/template';

const ACCOUNT = '123456789012';
const PSEUDO = { 'AWS::Partition': 'aws', 'AWS::Region': 'us-east-1', 'AWS::AccountId': ACCOUNT };
const AT = `us-east-1:${ACCOUNT}`;
const ARNS = {
  'AWS::DynamoDB::Table': (id) => `arn:aws:dynamodb:${AT}:table/${id}`,
  'AWS::S3::Bucket': (id) => `arn:aws:s3:::${id}`,
  'AWS::SQS::Queue': (id) => `arn:aws:sqs:${AT}:${id}`,
  'AWS::SNS::Topic': (id) => `arn:aws:sns:${AT}:${id}`,
  'AWS::Logs::LogGroup': (id) => `arn:aws:logs:${AT}:log-group:${id}`,
};

/** A template whose roles can be asked. Each resource is named by its logical id. */
function templateOf(props) {
  const { Resources, all } = synthesized(props);
  const arnOf = (id) => ARNS[Resources[id].Type]?.(id) ?? id;
  function resolved(part) {
    if (Array.isArray(part)) return part.map(resolved);
    if (typeof part !== 'object') return part;
    if (part['Fn::Join']) return resolved(part['Fn::Join'][1]).join(part['Fn::Join'][0]);
    if (part.Ref || part['Fn::GetAtt']) return PSEUDO[part.Ref] ?? arnOf(part.Ref ?? part['Fn::GetAtt'][0]);
    return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, resolved(value)]));
  }
  function allows(role, action, resource) {
    const attached = all('IAM::Policy').filter(({ Roles }) => Roles.some(({ Ref }) => Ref === role));
    const policies = [...attached, ...(Resources[role].Properties.Policies ?? [])];
    // The validating form knows no resource type for an HTTP API's routes.
    const outcome = runUnsafeSimulation(
      {
        request: {
          principal: `arn:aws:iam::${ACCOUNT}:role/${role}`,
          action,
          resource: { resource, accountId: ACCOUNT },
          contextVariables: {},
        },
        identityPolicies: policies.map(({ PolicyName: name, PolicyDocument }) => ({
          name,
          policy: resolved(PolicyDocument),
        })),
        serviceControlPolicies: [],
        resourceControlPolicies: [],
      },
      {},
    );
    return outcome === 'Allowed';
  }
  const idOf = (type, pattern) => Object.keys(Resources).find((id) => Resources[id].Type === type && pattern.test(id));
  return { Resources, all, arnOf, allows, idOf };
}

const ACTIONS = { SendMessageBatch: 'SendMessage', DeleteMessageBatch: 'DeleteMessage' };

test("every call that a handler makes is allowed by its own role, and no other function's data call by the check's", async () => {
  const { all, arnOf, allows } = templateOf({});
  const service = await deploy();
  const calls = new Map();
  aws.onCall = (name, path, body) => {
    if (!running) return;
    const { TableName, QueueUrl } = body.startsWith('{') && !name.endsWith('Object') ? JSON.parse(body) : {};
    const [, bucket, folder] = path.split('/');
    const [kind, target] = TableName
      ? ['TABLE', TableName]
      : QueueUrl
        ? ['URL', QueueUrl]
        : folder
          ? ['BUCKET', bucket]
          : ['ARN', new URLSearchParams(body).get('TopicArn')];
    const [variable] = Object.entries(service.resources.env).find(
      ([key, value]) => key.endsWith(kind) && value === target,
    );
    calls.set(`${running} ${name} ${variable} ${folder}`, { bundle: running, name, variable, folder });
  };
  for (const dbm of [20, 39]) await service.publish('ap', setOf([radio('a', 2437, dbm)]));
  for (const route of ['', '/{id}', '/{id}/history', '/{id}/dry-run'])
    await service.call(`GET /v1/devices${route}`, 'ap');
  await service.publish('ap', setOf());
  const stricter = await deploy({ minMarginDb: 30 }, service.resources);
  await stricter.dispatch();
  await stricter.mails();
  await stricter.work();
  expect(await stricter.mails()).toHaveLength(1);
  await service.call('DELETE /v1/devices/{id}', 'ap');
  // Only a fleet of over 1,000 needs the cursor.
  calls.set('cursor', { bundle: 'dispatcher', name: 'SendMessageBatch', variable: 'MPE_GATE_CURSOR_QUEUE_URL' });

  const functionOf = (bundle) =>
    all('Lambda::Function').find(({ Description }) => Description === `mpe-gate ${bundle}`);
  const roleOf = (bundle) => functionOf(bundle).Role['Fn::GetAtt'][0];
  for (const [call, { bundle, name, variable, folder }] of calls) {
    const arn = arnOf(functionOf(bundle).Environment.Variables[variable].Ref);
    const request = [`${arn.split(':')[2]}:${ACTIONS[name] ?? name}`, folder ? `${arn}/${folder}/0.json` : arn];
    expect([call, allows(roleOf(bundle), ...request), allows(roleOf('check'), ...request)]).toEqual([
      call,
      true,
      false,
    ]);
  }
  expect(new Set([...calls.values()].map(({ bundle }) => bundle))).toEqual(
    new Set(['registry', 'dispatcher', 'worker', 'digest']),
  );
  expect(calls.size).toBeGreaterThan(20);
  const bucket = arnOf(functionOf('worker').Environment.Variables.MPE_GATE_BUCKET.Ref);
  expect(allows(roleOf('worker'), 's3:PutObject', `${bucket}/sets/0.json`)).toBe(false);
});

const CHECKING = ['check', 'compare', 'health', 'openApi'];
const ONE_DEVICE = ['publish', 'retire', 'device', 'history', 'dryRun'];

function routesOf({ allows, idOf }, role, id) {
  const api = idOf('AWS::ApiGatewayV2::Api', /./);
  const open = [];
  for (const [name, { method, path }] of ROUTE_LIST) {
    const arn = `arn:aws:execute-api:${AT}:${api}/$default/${method}${path.replace('{id}', id)}`;
    if (allows(idOf('AWS::IAM::Role', role), 'execute-api:Invoke', arn)) open.push(name);
  }
  return open.sort();
}

test('the shared check role reaches no device, and the shared publish role all', () => {
  const template = templateOf({ github: { repositories: ['acme/ap'] } });
  expect(routesOf(template, /GitHubCheckRole/, 'ap')).toEqual(CHECKING);
  expect(routesOf(template, /PublishRole/, 'ap')).toEqual([...CHECKING, ...ONE_DEVICE, 'devices'].sort());
});

test("a repository's own roles trust it alone, and reach only its own devices", () => {
  const template = templateOf({ github: { repositories: ['acme/ap', 'acme@1/ap2@2'], rolePerRepository: true } });
  expect(routesOf(template, /acmeapPublishRole/, 'ap.roof')).toEqual([...CHECKING, ...ONE_DEVICE].sort());
  for (const [role, id] of [
    [/acmeapPublishRole/, 'ap2.roof'],
    [/acmeap2PublishRole/, 'ap.roof'],
    [/acmeapCheckRole/, 'ap.roof'],
  ])
    expect(routesOf(template, role, id)).toEqual(CHECKING);
  expect(JSON.stringify(template.all('IAM::Role', 'acmeap2PublishRole')[0].Properties).match(/repo:[^"]+/g)).toEqual([
    'repo:acme@1/ap2@2:ref:refs/heads/main',
  ]);
});
