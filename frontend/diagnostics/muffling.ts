import {
  $policy,
  ext,
  hooks,
  newConditionType,
  type Policy,
  standardConditionType,
  type Value,
} from '../../runtime-js/index.ts';

const MUFFLE = ext('MUFFLE-CONDITIONS');
const UNMUFFLE = ext('UNMUFFLE-CONDITIONS');

export function isMufflingDeclaration(identifier: Value): boolean {
  return identifier === MUFFLE || identifier === UNMUFFLE;
}

export function adjustMuffling(policy: Policy, identifier: Value, types: readonly Value[]): Policy {
  const added = types.map((type) => [type, identifier === MUFFLE] as const);
  return { ...policy, muffledTypes: [...(policy.muffledTypes ?? []), ...added] };
}

export function installMuffling(): void {
  newConditionType(ext('COMPILER-NOTE'), [standardConditionType('simple-condition')]);
  hooks.proclaim = (identifier, types) => {
    if (!isMufflingDeclaration(identifier)) return false;
    $policy.value = adjustMuffling($policy.value as Policy, identifier, types);
    return true;
  };
}
