import type { Node, Operation, TopLevelForm } from '../../ir/nodes.ts';
import { elementAccess } from '../../ir/operands.ts';
import { areDisjoint, isEmpty, isOnly, Kind } from '../../ir/types/lattice.ts';
import { dissectSpecifier, elementNotation, typeNamed } from '../../ir/types/specifiers.ts';
import { LispSymbol, lispString, typep, type Value } from '../../runtime-js/index.ts';
import { report } from '../diagnostics/report.ts';
import { abbreviate, describeValue, operandSubject, variableNameOf } from './operands.ts';
import { Consensus, type Place, walkReached } from './walk.ts';

/** The lattice doesn't tell one symbol from another. */
function isOtherSymbol(value: Node, specifier: Value): boolean {
  if (value.kind !== 'constant' || !(value.value instanceof LispSymbol)) return false;
  const { standard = '' } = dissectSpecifier(specifier);
  return ['MEMBER', 'EQL', 'KEYWORD'].includes(standard) && !typep(value.value, specifier);
}

/** Reports values that can never be of the type that is asked of them. */
export function reportConflicts(forms: readonly TopLevelForm[]): void {
  const consensus = new Consensus();

  function judge(place: Place, topic: string, operand: Node, fails: boolean, wanted: () => string) {
    const { site, isCertain } = place;
    const isKnown = !isEmpty(operand.type) && !(operand.type.kinds & Kind.MISSING);
    const finding = (): void => {
      const parts = [
        variableNameOf(operand, site) ?? 'The value',
        describeValue(operand),
        wanted(),
      ];
      report('type-conflict', operandSubject(operand, site), ...parts.map(lispString));
    };
    consensus.vote(place, topic, fails && isKnown && isCertain ? finding : undefined);
  }

  function demand(place: Place, operand: Node, notation: string): void {
    const fails = areDisjoint(operand.type, typeNamed(notation));
    judge(place, notation, operand, fails, () => notation.toUpperCase());
  }

  function checkOperands(node: Operation, place: Place): void {
    const { primitive, args } = node;
    const { parameterTypes, rest } = primitive.signature;
    for (const [index, arg] of args.entries()) {
      const notation = parameterTypes[rest ? Math.min(index, parameterTypes.length - 1) : index];
      if (notation !== undefined && notation !== 't') demand(place, arg, notation);
    }
    const { stored, array } = elementAccess(node) ?? {};
    if (stored) demand(place, stored, elementNotation(array?.type.array?.element));
  }

  walkReached(forms, (node, place) => {
    if (node.kind === 'primitive') checkOperands(node, place);
    else if (node.kind === 'call') demand(place, node.callee, '(or function symbol)');
    else if (node.kind === 'check' && !isEmpty(node.expected)) {
      const { value, expected, exact, specifier } = node;
      const isRejected =
        exact !== undefined &&
        (isOnly(exact.test.type, Kind.NULL) || isOtherSymbol(value, specifier));
      const fails = isRejected || areDisjoint(value.type, expected);
      judge(place, `${expected.kinds}`, value, fails, () => abbreviate(specifier));
    }
  });
  consensus.report();
}
