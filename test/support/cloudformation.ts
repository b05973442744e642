import { basename } from 'node:path';
import { parse } from 'yaml';
import { standIn } from './cli';

// As much of STS, SSM, S3 and CloudFormation as `cdk bootstrap` and `cdk deploy` call. It keeps the templates that they
// send, and creates nothing.

const ACCOUNT = '123456789012';
const CREATED = '2026-01-01T00:00:00Z';

const escapeXml = (text) => String(text).replace(/[<&]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function toXml(value) {
  if (Array.isArray(value)) return value.map((item) => `<member>${toXml(item)}</member>`).join('');
  if (typeof value !== 'object') return escapeXml(value);
  return Object.entries(value)
    .map(([name, inner]) => `<${name}>${toXml(inner)}</${name}>`)
    .join('');
}

const refuse = (Code, Message) => [400, toXml({ ErrorResponse: { Error: { Code, Message } } })];

/** An output's value is what it refers to: the API's address, or a logical id. */
function resolveOutput(value, endpoint) {
  if (typeof value !== 'object') return value;
  return value['Fn::GetAtt']?.[1] === 'ApiEndpoint' ? endpoint : (value.Ref ?? 'unresolved');
}

/** `endpoint` is the address of the stack's API. `other` answers what is meant for another service. */
export async function startCloudFormation(endpoint, other) {
  const objects = new Map();
  const proposed = new Map();
  const templates = new Map();

  function describeStack(StackName) {
    const Outputs = Object.entries(templates.get(StackName).Outputs).map(
      ([OutputKey, { Description = '', Value }]) => ({
        OutputKey,
        Description,
        OutputValue: resolveOutput(Value, endpoint),
      }),
    );
    return { StackName, StackId: StackName, StackStatus: 'CREATE_COMPLETE', CreationTime: CREATED, Outputs };
  }

  const actions = {
    GetCallerIdentity: () => ({ Account: ACCOUNT, Arn: `arn:aws:iam::${ACCOUNT}:user/admin` }),
    AssumeRole: () => ({
      Credentials: { AccessKeyId: 'made-up', SecretAccessKey: 'made-up', SessionToken: 'made-up' },
    }),
    DescribeStacks: ({ StackName }) => templates.has(StackName) && { Stacks: [describeStack(StackName)] },
    CreateChangeSet({ StackName, ChangeSetName, TemplateBody, TemplateURL }) {
      proposed.set(StackName, parse(TemplateBody ?? objects.get(basename(TemplateURL))));
      return { Id: ChangeSetName, StackId: StackName };
    },
    DescribeChangeSet: ({ StackName, ChangeSetName }) => ({
      StackName,
      StackId: StackName,
      ChangeSetName,
      ChangeSetId: ChangeSetName,
      Status: 'CREATE_COMPLETE',
      ExecutionStatus: 'AVAILABLE',
      Changes: Object.entries(proposed.get(StackName).Resources).map(([LogicalResourceId, { Type }]) => ({
        ResourceChange: { Action: 'Add', LogicalResourceId, ResourceType: Type },
      })),
    }),
    ExecuteChangeSet({ StackName }) {
      templates.set(StackName, proposed.get(StackName));
      return {};
    },
    DescribeStackEvents: () => ({ StackEvents: [] }),
    DescribeEvents: () => ({ OperationEvents: [] }),
  };

  function answerQuery(query) {
    const { Action, StackName } = query;
    if (!actions[Action]) return refuse('InvalidAction', `The stand-in lacks ${Action}`);
    const result = actions[Action](query);
    if (!result) return refuse('ValidationError', `Stack with id ${StackName} does not exist`);
    return [200, toXml({ [`${Action}Response`]: { [`${Action}Result`]: result } })];
  }

  /** The deploy reads the version that the bootstrap has left. */
  function answerParameter() {
    const Value = templates.get('CDKToolkit')?.Resources.CdkBootstrapVersion.Properties.Value;
    return Value ? [200, { Parameter: { Value } }] : [400, { __type: 'ParameterNotFound' }];
  }

  function answerBucket({ method, url, body }) {
    if (method === 'PUT') objects.set(basename(url.split('?')[0]), String(body));
    return [200, method === 'PUT' ? '' : '<Result></Result>'];
  }

  const { url } = await standIn((request) => {
    if (request.url.startsWith('/cdk-')) return answerBucket(request);
    if (request.headers['x-amz-target'] === 'AmazonSSM.GetParameter') return answerParameter();
    if (request.url === '/') return answerQuery(Object.fromEntries(new URLSearchParams(String(request.body))));
    return other(request);
  });
  return { url, templates, objects };
}
