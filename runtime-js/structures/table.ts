import type { AreaTable } from '../core/index.ts';
import { allocateStructure, copyStructure, fillStructure } from './instances.ts';
import { defineStructure, describeStructure, setStructurePrinter } from './layouts.ts';

export const structuresTable = {
  primitives: [
    ['copy-structure', copyStructure, '(t) -> t'],
    ['%define-structure', defineStructure, '(t t t t t) -> symbol'],
    ['%describe-structure', describeStructure, '(t t) -> symbol', 'metadata'],
    ['%set-structure-printer', setStructurePrinter, '(t t) -> symbol'],
    ['%allocate-structure', allocateStructure, '(t) -> t'],
    ['%fill-structure', fillStructure, '(t t t) -> t'],
  ],
} as const satisfies AreaTable;
