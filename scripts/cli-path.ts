import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../bin/conscribe.js', import.meta.url));
export const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
