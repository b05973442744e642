import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../../lib/http/server';
import { CLI } from '../support/cli';
import { startCloudFormation } from '../support/cloudformation';
import { deploy } from '../support/deployment';
import { BASH_BLOCKS, findBashStep, splitStep } from '../support/doc-pages';
import { findMismatches, findSection, matchesShown, parseSteps } from '../support/doc-steps';
import { folderWith, ROOT, read } from '../support/folders';
import { proxyEnv, TOOLS_PATH } from '../support/tools';

const PAGE = findSection(read('docs/service.md'), 'A first deployment');
const DEPLOY = findBashStep(BASH_BLOCKS.deployInService);

/** A reader would answer the question about IAM changes with yes. */
const CDK_ENV = { CDK_REQUIRE_APPROVAL: 'never', CDK_NOTICES: 'false', NO_COLOR: '1' };

test('the README deploys with the same commands', () => {
  expect(findBashStep(BASH_BLOCKS.deployInReadme).script).toBe(DEPLOY.script);
});

test('with the CDK and AWS CLIs, the first deployment leads to a stack, a device and the mail that it shows', async () => {
  vi.stubEnv('AWS_LAMBDA_FUNCTION_MEMORY_SIZE', '512');
  const service = await deploy();
  const api = await listen(service.route, 0, '127.0.0.1');
  onTestFinished(() => void api.close());
  const endpoint = `http://127.0.0.1:${api.address().port}`;
  const account = await startCloudFormation(endpoint, async ({ url }) => {
    const name = /functions\/(\w+)\/invocations/.exec(url)?.[1];
    const invoked = account.templates.get('MpeGate')?.Resources[name];
    if (invoked?.Properties.Description !== 'mpe-gate dispatcher') return [404, {}];
    await service.fire();
    await service.followDigests();
    return [200, 'null'];
  });
  const home = folderWith();
  symlinkSync(CLI, join(home, 'mpe-gate'));
  const env = { PATH: `${home}:${TOOLS_PATH}`, HOME: home, AWS_ENDPOINT_URL: account.url, ...proxyEnv(account.url) };

  const deploySteps = splitStep(DEPLOY, [
    '...\n... Environment aws://123456789012/us-east-1 bootstrapped.\n...\n',
    `...\nOutputs:\n...\nMpeGate.GateEndpoint... = ${endpoint}\n...\n`,
  ]);
  const cdkEnv = { ...env, ...CDK_ENV, CDK_OUTPUT: folderWith() };
  expect(await findMismatches(deploySteps, { cwd: ROOT, env: cdkEnv })).toEqual([]);
  const sent = Object.values(account.templates.get('MpeGate').Resources).map(({ Properties = {} }) => Properties);
  expect(Math.max(...sent.map(({ MemorySize = 0 }) => MemorySize))).toBe(512);
  expect(sent).toContainEqual(expect.objectContaining({ Protocol: 'email', Endpoint: 'rf@example.com' }));
  expect([...account.objects.keys()]).toEqual(expect.arrayContaining(sent.flatMap(({ Code }) => Code?.S3Key ?? [])));

  const cwd = folderWith();
  const steps = parseSteps(PAGE).map((step) => ({ output: '', ...step }));
  expect(await findMismatches(steps, { cwd, env })).toEqual([]);

  const shown = /mail arrives:\n\n```text\n([\s\S]*?)```/.exec(PAGE)[1];
  const mails = (await service.take(service.resources.mailbox)).map(
    ({ Subject, Message }) => `${Subject}\n\n${Message}`,
  );
  expect(mails).toHaveLength(1);
  expect(matchesShown(mails[0], shown), mails[0]).toBe(true);
});
