import { hash } from 'node:crypto';

/** Node's own, which is faster than the `digestOf` that the page can load. */
export const sha256 = (content: string | Uint8Array): string => hash('sha256', content);
