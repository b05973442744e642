import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { ROUTE_LIST } from '../../lib/http/routes';
import { synthesized } from '../support/template';

const { AccountRootPrincipal, Role } = createRequire(import.meta.url)('aws-cdk-lib/aws-iam');

const { all, actions, routes, Outputs } = synthesized(
  { requiredRules: ['ised'], minMarginDb: 1, github: { repositories: ['acme/firmware'] } },
  (gate, stack) => gate.grant(new Role(stack, 'Caller', { assumedBy: new AccountRootPrincipal() })),
);

test('every route but the page needs IAM, behind throttling and access logs', () => {
  expect(
    Object.fromEntries(all('ApiGatewayV2::Route').map((route) => [route.RouteKey, route.AuthorizationType])),
  ).toEqual(
    Object.fromEntries(
      ROUTE_LIST.map(([, { method, path }]) => [`${method} ${path}`, path === '/' ? 'NONE' : 'AWS_IAM']),
    ),
  );
  expect(all('ApiGatewayV2::Stage')).toMatchObject([
    { DefaultRouteSettings: { ThrottlingRateLimit: 50 }, AccessLogSettings: expect.anything() },
  ]);
  expect(all('Logs::LogGroup').map((group) => group.RetentionInDays)).toEqual(Array(7).fill(90));
  expect(Object.keys(Outputs).join()).toContain('Endpoint');
});

test('each function may do only its own work', () => {
  const polling = [
    'sqs:ChangeMessageVisibility',
    'sqs:DeleteMessage',
    'sqs:GetQueueAttributes',
    'sqs:GetQueueUrl',
    'sqs:ReceiveMessage',
  ];
  const objects = ['s3:GetObject', 's3:ListBucket', 's3:PutObject'];
  expect([actions('GateCheckRole'), actions('GatePageRole')]).toEqual([[], []]);
  expect(actions('RegistryRole')).toEqual([
    'dynamodb:GetItem',
    'dynamodb:PutItem',
    'dynamodb:Query',
    ...objects,
    'sqs:SendMessage',
  ]);
  expect(actions('DispatcherRole')).toEqual(['dynamodb:Query', ...polling, 'sqs:SendMessage']);
  expect(actions('WorkerRole')).toEqual([
    'dynamodb:GetItem',
    'dynamodb:PutItem',
    ...objects,
    'sns:Publish',
    ...polling,
    'sqs:SendMessage',
  ]);
  expect(actions('SenderRole')).toEqual(['sns:Publish', ...polling, 'sqs:SendMessage']);
});

test('every function that judges gets the deployment policy', () => {
  const judging = all('Lambda::Function').filter(
    ({ Environment }) => Environment.Variables.MPE_GATE_POLICY === '{"rules":["ised"],"minMarginDb":1}',
  );
  expect(judging.map(({ Description }) => Description.slice(9)).sort()).toEqual(['check', 'registry', 'worker']);
});

test('pull requests can only check, and only the default branch can publish, in both forms of `sub`', () => {
  const subjects = (name) =>
    all('IAM::Role', name)[0].AssumeRolePolicyDocument.Statement[0].Condition.StringLike[
      'token.actions.githubusercontent.com:sub'
    ];
  expect(subjects('GitHubCheckRole')).toEqual(['repo:acme/firmware:*', 'repo:acme@*/firmware@*:*']);
  expect(subjects('PublishRole')).toEqual([
    'repo:acme/firmware:ref:refs/heads/main',
    'repo:acme@*/firmware@*:ref:refs/heads/main',
  ]);
  for (const role of ['GitHubCheckRole', 'Caller']) {
    expect(routes(role)).toEqual(['GET/v1/health', 'GET/v1/openapi.json', 'POST/v1/checks', 'POST/v1/comparisons']);
  }
  expect(routes('PublishRole')).toContain('PUT/v1/devices/*');
});

test('the data is private, recoverable, and outlives the stack, but not a failed first deploy', () => {
  expect(all('DynamoDB::Table')).toMatchObject([
    { DeletionPolicy: 'RetainExceptOnCreate', PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true } },
  ]);
  expect(all('S3::Bucket')).toMatchObject([
    {
      DeletionPolicy: 'RetainExceptOnCreate',
      BucketEncryption: expect.anything(),
      PublicAccessBlockConfiguration: { BlockPublicPolicy: true },
    },
  ]);
  expect(JSON.stringify(all('S3::BucketPolicy'))).toContain('"aws:SecureTransport":"false"');
});

test('the schedule is daily, with partial batch responses, dead letters, five alarms for people and programs and a dashboard', () => {
  expect(all('Scheduler::Schedule')).toMatchObject([{ ScheduleExpression: 'rate(1 day)' }]);
  expect(all('Lambda::EventSourceMapping', 'Worker')).toMatchObject([
    { FunctionResponseTypes: ['ReportBatchItemFailures'] },
  ]);
  expect(all('SQS::Queue').filter((queue) => queue.RedrivePolicy)).toHaveLength(2);
  expect(all('CloudWatch::Alarm').map((alarm) => [alarm.AlarmActions.length, alarm.TreatMissingData])).toEqual([
    [2, 'notBreaching'],
    [2, 'notBreaching'],
    [2, 'breaching'],
    [2, 'notBreaching'],
    [2, 'notBreaching'],
  ]);
  expect(all('CloudWatch::Dashboard')).toHaveLength(1);
});

test('the page can be turned off, and an existing provider reused', () => {
  const providerArn = 'arn:aws:iam::123456789012:oidc-provider/token.actions.githubusercontent.com';
  const other = synthesized({ page: false, github: { repositories: ['acme/firmware'], providerArn } });
  expect([all('IAM::OIDCProvider').length, other.all('IAM::OIDCProvider').length]).toEqual([1, 0]);
  expect(other.all('ApiGatewayV2::Route').map((route) => route.RouteKey)).not.toContain('GET /');
});

test("the account's provider is never deleted, and a shared one is not the stack's", () => {
  expect(all('IAM::OIDCProvider')).toMatchObject([{ DeletionPolicy: 'RetainExceptOnCreate' }]);
  const { Resources } = synthesized({ github: { repositories: ['acme/firmware'], sharedProvider: true } });
  const [[id, { Properties }], ...others] = Object.entries(Resources).filter(([, { Type }]) =>
    /^Custom::|OIDC/.test(Type),
  );
  expect([others, Properties.Delete, JSON.parse(Properties.Create).ignoreErrorCodesMatching]).toEqual([
    [],
    undefined,
    'EntityAlreadyExists',
  ]);
  expect(Object.values(Resources).filter(({ DependsOn }) => DependsOn?.includes(id)).length).toBeGreaterThanOrEqual(2);
});

test('mail goes to the digests alone, and the access logs lie under /aws/vendedlogs/', () => {
  const [{ TopicArn }, ...others] = synthesized({ alertEmails: ['rf@example.com'] }).all('SNS::Subscription');
  expect([TopicArn.Ref, others]).toEqual([expect.stringContaining('Digests'), []]);
  expect(JSON.stringify(all('Logs::LogGroup', 'AccessLogs')[0].LogGroupName)).toContain('"/aws/vendedlogs/');
});

const MANY = Array.from({ length: 40 }, (_, index) => `acme/firmware-${index}`);

test('forty repositories fit with roles of their own, and only those without ids are warned of', () => {
  const many = synthesized({ github: { repositories: [...MANY, 'acme@1/pinned@2'], rolePerRepository: true } });
  expect(many.all('IAM::Role', 'GitHub')).toHaveLength(82);
  expect(many.warnings()).toEqual([
    expect.stringMatching(/^The ids of acme\/firmware-0, .*firmware-39 are not pinned/),
  ]);
});

test.each([
  [{ requiredRules: ['fc'] }, /requiredRules/],
  [{ github: { repositories: MANY } }, /trust policy of \d+ characters.*rolePerRepository/],
  [
    { github: { repositories: ['acme/fw', 'acme/fw.lib'], rolePerRepository: true } },
    /acme\/fw would reach the ids of acme\/fw\.lib/,
  ],
  [{ github: { repositories: ['acme/fw', 'other/fw'], rolePerRepository: true } }, /would reach/],
  [
    { github: { repositories: ['acme/fw'], rolePerRepository: true, idPrefixes: { 'acme/fw': '*' } } },
    /cannot start a device id/,
  ],
  [{ github: { repositories: ['acme/fw'], idPrefixes: { 'acme/fw': 'a' } } }, /needs rolePerRepository/],
  [{ minMarginDb: -1 }, /minMarginDb/],
  [{ github: { repositories: ['acme/*'] } }, /without wildcards/],
])('the props %j are refused at synth', (props, message) => {
  expect(() => synthesized(props)).toThrow(message);
});
