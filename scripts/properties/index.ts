// Rewrites the list of shortened properties with those that pass the audit. Review what it adds.

import { writeFileSync } from 'node:fs';
import { auditProperties } from './audit.ts';
import { LIST } from './declared.ts';

const { candidates } = await auditProperties();
writeFileSync(LIST, candidates.map((name) => `${name}\n`).join(''));
