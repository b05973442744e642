import { comparison, deploymentPolicy, row, set } from '../../generated/input.js';

/** Small validators that stop at the first fault. `scripts/validators.ts` generates them from `schemas/`. */
export const VALIDATORS = { set, row, comparison, deploymentPolicy };

export type SchemaName = keyof typeof VALIDATORS;

export const isValid = (schema: SchemaName, value: unknown): boolean => VALIDATORS[schema](value);
