import type { AreaTable } from '../core/index.ts';
import { allocateStructure, copyStructure, fillStructure } from './instances.ts';
import { defineStructure, describeStructure, setStructurePrinter } from './layouts.ts';

export const structuresTable = {
  primitives: [
    ['copy-structure', copyStructure, '(t) -> t', 'only reads'],
    ['%define-structure', defineStructure, '(t t t t t &optional t) -> symbol', 'writes types'],
    ['%describe-structure', describeStructure, '(t t) -> symbol', 'metadata'],
    ['%set-structure-printer', setStructurePrinter, '(t t) -> symbol', 'writes types'],
    ['%allocate-structure', allocateStructure, '(t) -> t', 'writes structures'],
    ['%fill-structure', fillStructure, '(t t &rest t) -> null', 'writes structures'],
  ],
} as const satisfies AreaTable;
