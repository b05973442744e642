import schemas from '../../generated/input-schemas.js';

// Says only whether a value meets a schema of `schemas/`. Ajv's code for the same is ten times the schemas' size, and
// every start would have to compile it, so it is loaded only to explain a no. A test holds the two to the same answers.

type Test = (value: unknown) => boolean;

interface Schema {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | false;
}

const numberTest =
  ({ minimum = -Number.MAX_VALUE, maximum = Number.MAX_VALUE, exclusiveMinimum = -Infinity }: Schema): Test =>
  (value) =>
    typeof value === 'number' && value >= minimum && value <= maximum && value > exclusiveMinimum;

const TYPES: Record<string, (schema: Schema) => Test> = {
  null: () => (value) => value === null,
  boolean: () => (value) => typeof value === 'boolean',
  number: numberTest,
  integer: (schema) => both(Number.isInteger, numberTest(schema)),
  string({ minLength = 0, maxLength = Infinity, pattern }) {
    const form = pattern && new RegExp(pattern, 'u');
    return (value) =>
      typeof value === 'string' &&
      value.length >= minLength &&
      value.length <= maxLength &&
      (!form || form.test(value));
  },
  array({ items, minItems = 0, maxItems = Infinity }) {
    const test = items && testOf(items);
    return (value) => {
      if (!Array.isArray(value) || value.length < minItems || value.length > maxItems) return false;
      for (let index = 0; test && index < value.length; index++) if (!test(value[index])) return false;
      return true;
    };
  },
  object({ properties = {}, required = [], additionalProperties }) {
    const tests = new Map<string, Test>();
    const testFor = (key: string): Test => {
      const schema = Object.hasOwn(properties, key) ? properties[key] : undefined;
      if (!schema) return additionalProperties ? testOf(additionalProperties) : () => false;
      return tests.set(key, testOf(schema)).get(key) as Test;
    };
    return (value) => {
      if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
      const record = value as Record<string, unknown>;
      for (const key in record) if (!(tests.get(key) ?? testFor(key))(record[key])) return false;
      for (const key of required) if (!(key in record)) return false;
      return true;
    };
  },
};

const both =
  (first: Test, second: Test): Test =>
  (value) =>
    first(value) && second(value);

function either([first = () => false, ...others]: Test[]): Test {
  const rest = others.length > 0 && either(others);
  return rest ? (value) => first(value) || rest(value) : first;
}

const named = (name: string): Schema => schemas[name] as Schema;

function testOf({ $ref, anyOf, type = [], ...rest }: Schema): Test {
  const allowed = 'const' in rest ? [rest.const] : rest.enum;
  if ($ref) return testOf({ ...named($ref.slice($ref.lastIndexOf('/') + 1)), ...rest });
  if (anyOf) return either(anyOf.map((schema) => testOf({ ...schema, ...rest })));
  if (allowed) return (value) => allowed.includes(value);
  return either([type].flat().flatMap((name) => TYPES[name]?.(rest) ?? []));
}

const VALIDATORS = {
  set: testOf(named('MeasurementSet')),
  row: testOf(named('Measurement')),
  comparison: testOf(named('Comparison')),
  deploymentPolicy: testOf(named('DeploymentPolicy')),
};

export type SchemaName = keyof typeof VALIDATORS;

/** A no may be wrong, as for a key whose value is undefined; `schemaProblems` has the last word. */
export const isValid = (schema: SchemaName, value: unknown): boolean => VALIDATORS[schema](value);
