import type { ErrorObject } from 'ajv';
import * as allErrors from '../../generated/input-all-errors.js';
import * as firstError from '../../generated/input-first-error.js';
import { LIMITS } from '../contract/limits';
import type { SchemaName } from './schema';

const [FIRST_ERROR, ALL_ERRORS] = [firstError, allErrors];

const MOST_VALUES = 20_000;
const MOST_KEYS = 1000;
/** No schema asks a list for more, so cutting one here makes no fault of its own. */
const FEWEST_ITEMS = 2;

/** The start of a document. The verbose validator collects errors without limit, and a million would fill the memory. */
function excerpt(document: unknown): unknown {
  let valuesLeft = MOST_VALUES;
  const copy = (value: unknown, depth: number, holdsRows: boolean): unknown => {
    valuesLeft--;
    if (typeof value !== 'object' || value === null || depth > LIMITS.nesting) return value;
    if (!Array.isArray(value)) {
      const keys = Object.keys(value).slice(0, MOST_KEYS);
      return Object.fromEntries(
        keys.map((key) => [key, copy(Reflect.get(value, key), depth + 1, key === 'measurements')]),
      );
    }
    const items: unknown[] = [];
    for (const item of value) {
      if (valuesLeft < 0 && items.length >= FEWEST_ITEMS) break;
      // A good row costs nothing, so that a bad one is found however far down it stands.
      items.push(holdsRows && FIRST_ERROR.row(item) ? item : copy(item, depth + 1, false));
    }
    return items;
  };
  return copy(document, 0, false);
}

const valueAt = (document: unknown, pointer: string): unknown =>
  pointer
    .split('/')
    .slice(1)
    .reduce((part, key) => Reflect.get(Object(part), key.replaceAll('~1', '/').replaceAll('~0', '~')), document);

export function schemaErrors(schema: SchemaName, value: unknown): ErrorObject[] {
  const [first, all] = [FIRST_ERROR[schema], ALL_ERRORS[schema]];
  if (first(value)) return [];
  const firstErrors = first.errors ?? [];
  // The excerpt is valid when the only fault lies past its end.
  const errors = all(excerpt(value)) ? firstErrors : (all.errors ?? []);
  return errors.slice(0, 10 * LIMITS.problems).map((error) => ({ ...error, data: valueAt(value, error.instancePath) }));
}
