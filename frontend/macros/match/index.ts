import { hooks } from '../../../runtime-js/core/index.ts';
import type { MacroTable } from '../../macro-table.ts';
import { expandDestructure, expandMatch } from './expressions.ts';
import { expandDefgeneric, expandDefmethod } from './generics.ts';
import {
  expandDefclassifier,
  expandDefdeconstructor,
  expandDefpredicate,
} from './named-patterns.ts';
import {
  checkMethods,
  dispatchersBefore,
  expandDispatcher,
  oweDispatcher,
  rebuildOnNextCall,
} from './scheduling.ts';

export const matchMacros: MacroTable = {
  macros: [
    ['match:defgeneric', 2, 3, expandDefgeneric],
    ['match:defmethod', 2, Infinity, expandDefmethod],
    ['match:defpredicate', 2, Infinity, expandDefpredicate],
    ['match:defclassifier', 2, Infinity, expandDefclassifier],
    ['match:defdeconstructor', 3, Infinity, expandDefdeconstructor],
    ['match:match', 1, Infinity, expandMatch],
    ['match:destructure', 2, Infinity, expandDestructure],
    ['%dispatcher', 1, 1, expandDispatcher],
    ['%check-methods', 1, 1, ([name]) => checkMethods(name)],
  ],
  primitives: [
    ['%owe-dispatcher', oweDispatcher, '(t) -> t', 'writes methods'],
    ['%rebuild-dispatcher', rebuildOnNextCall, '(t) -> t', 'writes methods'],
  ],
  beforeTopLevelForm: dispatchersBefore,
  install() {
    hooks.rebuildDispatcher = rebuildOnNextCall;
  },
};
