import type { Comparison, ResolvedComparison } from '../contract/api';
import type { DeploymentPolicy, MeasurementSet, ResolvedSet } from '../contract/set';
import type { Problem } from '../contract/verdict';
import { decodeText } from '../parse/decode';
import { isRecord, tryJson } from '../parse/json';
import { isValid, type SchemaName } from '../parse/schema';
import { inEach, rowProblems } from './radio-problems';
import { setProblems, tableProblems } from './set-problems';

/** A kind of document, by the problems that keep a value from being one. */
export interface Kind<Valid> {
  schema: SchemaName;
  /** What the schema cannot say. */
  faults(value: unknown): Problem[];
  /** Only carries the type. */
  valid?: Valid;
}

export const SET: Kind<MeasurementSet> = {
  schema: 'set',
  faults: setProblems,
};

export const RESOLVED_SET: Kind<ResolvedSet> = {
  schema: 'set',
  faults: (value) => [...setProblems(value), ...tableProblems(value)],
};

export const DEPLOYMENT_POLICY: Kind<DeploymentPolicy> = {
  schema: 'deploymentPolicy',
  faults: () => [],
};

export const COMPARISON: Kind<ResolvedComparison> = {
  schema: 'comparison',
  faults(value) {
    const { base, head, unreadable, rereads } = (isRecord(value) ? value : {}) as Partial<Comparison>;
    const unread = Array.isArray(unreadable) ? unreadable.map((part) => part?.radio) : [];
    const isEmpty = base === null && head === null && unread.length === 0;
    return [
      ...(isEmpty ? [{ message: 'base and head are both null; give at least one set', path: '' }] : []),
      ...setProblems(base, '/base', unread),
      ...tableProblems(base, '/base'),
      ...setProblems(head, '/head'),
      ...tableProblems(head, '/head'),
      // Gain and chains come from the radio, so only the rows' own faults count here.
      ...inEach(rereads, '/rereads', ({ radio, measurements }, path) =>
        rowProblems({ id: radio, gainDbi: 0, powerPerChain: true, measurements }, path),
      ),
    ];
  },
};

export interface Document<Valid> {
  value: Valid;
  text: string;
  rowLines: number[][];
}

export async function readDocument<Valid>(
  kind: Kind<Valid>,
  bytes: Uint8Array,
  file: string,
  /** Tells a document that is only a part, and so is left to the caller to check. */
  isPartial: (value: unknown) => boolean = () => false,
): Promise<Document<Valid>> {
  const text = decodeText(bytes);
  const json = tryJson(text, file);
  const isWhole = !isPartial(json?.value);
  const faults = json && isWhole ? kind.faults(json.value) : [];
  // The code that explains a fault is large, so only a document in doubt loads it.
  if (!json || json.mayRepeat || faults.length > 0 || (isWhole && !isValid(kind.schema, json.value))) {
    const [{ parseJson, refuse }, { schemaProblems }] = await Promise.all([
      import('../parse/json-problems'),
      import('../parse/schema-problems'),
    ]);
    const { value, repeats } = parseJson(text, file, json);
    refuse([...repeats, ...(isWhole ? schemaProblems(kind.schema, value) : []), ...faults], text, file);
  }
  return { value: json?.value as Valid, text, rowLines: json?.rowLines ?? [] };
}
