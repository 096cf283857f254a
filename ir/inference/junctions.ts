import type { Block, Node, Tag, Variable } from '../nodes.ts';
import { EMPTY, type Type, union } from '../types/lattice.ts';
import { type MoreValues, uniteValues } from '../types/values.ts';
import {
  copyState,
  type FlowState,
  joinStates,
  widenState,
  withoutAssigned,
} from './flow-state.ts';

/** Where the paths to a block's end or to a tag meet. */
interface Junction {
  state: FlowState;
  type: Type;
  more: MoreValues | undefined;
  readonly cleanups: number;
  /** For a tag that has been passed, the state in which its segment was entered. */
  head?: FlowState;
  readonly assigned?: ReadonlySet<Variable>;
}

/** Gathers what is known on each path to the blocks' ends and the tags of a function. */
export class Junctions {
  /** How many `unwind-protect` forms the walk is inside. */
  cleanups = 0;
  private readonly all = new Map<Block | Tag, Junction>();
  /** Kept between walks. */
  private readonly loopHeads = new Map<Tag, FlowState>();

  open(target: Block | Tag, outer: FlowState, assigned?: ReadonlySet<Variable>): Junction {
    const state = target.isNonLocal ? withoutAssigned(outer) : null;
    const junction = { state, type: EMPTY, more: undefined, cleanups: this.cleanups, assigned };
    this.all.set(target, junction);
    return junction;
  }

  /** Returns whether it widened the head of a loop, which then has to be walked again. */
  arrive(target: Block | Tag, arriving: FlowState, value?: Node): boolean {
    const junction = this.all.get(target) as Junction;
    if (value !== undefined) {
      junction.type = union(junction.type, value.type);
      junction.more = uniteValues(junction.more, value.more);
    }
    // A non-local target starts from a state that holds wherever its body stops.
    if (target.isNonLocal) return false;
    const state = junction.cleanups === this.cleanups ? arriving : withoutAssigned(arriving);
    if (junction.head === undefined || target.role === 'block') {
      junction.state = joinStates(junction.state, state);
      return false;
    }
    if (state === null) return false;
    if (junction.head !== null && !widenState(junction.head, state, junction.assigned))
      return false;
    junction.head ??= state;
    this.loopHeads.set(target, junction.head);
    return true;
  }

  /** The state in which a tag's segment starts, given that of the code before it. */
  pass(tag: Tag, falling: FlowState): FlowState {
    const junction = this.all.get(tag) as Junction;
    const entering = joinStates(junction.state, falling);
    const state = joinStates(entering, copyState(this.loopHeads.get(tag) ?? null));
    junction.head = copyState(state);
    return state;
  }
}
