import { type FilePasses, simplifyFully } from './optimize.ts';
import { sinkAccumulatorTraps } from './passes/floats/accumulators.ts';
import { dropImpossibleTraps } from './passes/floats/bounds.ts';
import { batchStoreTraps } from './passes/floats/stores.ts';
import { inlineHigherOrderCalls } from './passes/higher-order.ts';
import { markReturnedExits } from './passes/returned-exits.ts';
import { seal } from './passes/seal.ts';
import { closeProgram } from './program/close.ts';
import { describeInferredStorage } from './program/slot-cells.ts';

export function filePasses(): FilePasses {
  return {
    seal: (unit, otherUnits) => seal(unit, otherUnits).forEach(simplifyFully),
    afterSealing: {
      higherOrderCalls: (form) => inlineHigherOrderCalls(form) && simplifyFully(form),
    },
    close: closeProgram,
    afterPruning: {
      describeInferredStorage,
      dropImpossibleTraps,
      sinkAccumulatorTraps,
      batchStoreTraps,
    },
    markReturnedExits,
  };
}
