import { sep } from 'node:path';

/** Reports, git and globs use forward slashes on every system. */
export const slashed = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'));
