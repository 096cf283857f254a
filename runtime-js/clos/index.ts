// Only what tables, the compiler and other areas need: the names of the runtime are global.
export { noApplicableMethodGeneric } from './applicable-methods.ts';
export { CallCache, selectAndCache } from './call-caches.ts';
export { declaredClassNames, isClassName } from './class-names.ts';
export { classOf, findClass, isInstanceOfClass, setFindClass, toClass } from './class-of.ts';
export { constantInitfunction, defineClass } from './classes.ts';
export {
  defineLongCombination,
  defineShortCombination,
  finishMethodGroup,
  groupMethods,
  invalidMethodError,
  methodArgumentForm,
  methodCombinationError,
  methodCombinationNamed,
} from './combinations.ts';
export { constructorSite, siteConstructor } from './constructors.ts';
export { describe, describeObjectGeneric } from './describe.ts';
export { recordDocumentation } from './docstrings.ts';
export { documentationGeneric, setDocumentationGeneric } from './documentation.ts';
export {
  effectiveFunction,
  isTranslatableOperator,
  METHOD_ARGUMENTS,
  methodCaller,
} from './effective-forms.ts';
export { checkNextArguments, noNextMethodGeneric } from './effective-methods.ts';
export { defineGeneric, setInitialMethods } from './generics.ts';
export { installGrayStreams } from './gray/adapter.ts';
export {
  streamAdvanceToColumnGeneric,
  streamClearInputGeneric,
  streamClearOutputGeneric,
  streamFilePositionGeneric,
  streamFinishOutputGeneric,
  streamForceOutputGeneric,
  streamFreshLineGeneric,
  streamLineColumnGeneric,
  streamLineLengthGeneric,
  streamListenGeneric,
  streamPeekCharGeneric,
  streamReadByteGeneric,
  streamReadCharGeneric,
  streamReadCharNoHangGeneric,
  streamReadLineGeneric,
  streamReadSequenceGeneric,
  streamStartLinePGeneric,
  streamTerpriGeneric,
  streamUnreadCharGeneric,
  streamWriteByteGeneric,
  streamWriteCharGeneric,
  streamWriteSequenceGeneric,
  streamWriteStringGeneric,
} from './gray/generics.ts';
export {
  allocateInstanceGeneric,
  initializeInstanceGeneric,
  makeInstanceGeneric,
  prototypeOf,
  reinitializeInstanceGeneric,
  sharedInitializeGeneric,
} from './initialization.ts';
export { installClos } from './install.ts';
export { FIELD_COUNT, newInstance2, newInstance4, newInstance8, SHORTCUT } from './instances.ts';
export {
  addMethodGeneric,
  classNameGeneric,
  computeApplicableMethodsGeneric,
  ensureGenericFunction,
  findMethodGeneric,
  functionKeywordsGeneric,
  methodQualifiersGeneric,
  removeMethodGeneric,
  setClassNameGeneric,
} from './introspection.ts';
export { isLambdaListKeyword, parseParameters } from './lambda-lists.ts';
export { makeLoadFormGeneric, makeLoadFormSavingSlots } from './load-forms.ts';
export { EqlSpecializer, genericOf, LispClass } from './metaobjects.ts';
export { defineMethod, internEqlSpecializer } from './methods.ts';
export {
  addDirectSubclassGeneric,
  computeClassPrecedenceListGeneric,
  computeDefaultInitargsGeneric,
  computeEffectiveSlotDefinitionGeneric,
  computeSlotsGeneric,
  directSlotDefinitionClassGeneric,
  effectiveSlotDefinitionClassGeneric,
  ensureClass,
  ensureClassUsingClassGeneric,
  finalizeInheritanceGeneric,
  readerMethodClassGeneric,
  removeDirectSubclassGeneric,
  validateSuperclassGeneric,
  writerMethodClassGeneric,
} from './mop/class-protocol.ts';
export {
  addDependentGeneric,
  mapDependentsGeneric,
  removeDependentGeneric,
  updateDependentGeneric,
} from './mop/dependents.ts';
export {
  addDirectMethodGeneric,
  defineMethodFromFunction,
  ensureGenericFunctionUsingClassGeneric,
  findMethodCombinationGeneric,
  makeMethodLambdaGeneric,
  methodFunctionGeneric,
  removeDirectMethodGeneric,
  runMethodBody,
} from './mop/generic-protocol.ts';
export { installMetaobjectProtocol } from './mop/install.ts';
export {
  computeApplicableMethodsUsingClassesGeneric,
  computeDiscriminatingFunctionGeneric,
  computeEffectiveMethodGeneric,
  setFuncallableInstanceFunction,
} from './mop/invocation.ts';
export { isCustomizedFor } from './mop/protocol-generic.ts';
export {
  accessorMethodSlotDefinitionGeneric,
  classDefaultInitargsGeneric,
  classDirectDefaultInitargsGeneric,
  classDirectSlotsGeneric,
  classDirectSubclassesGeneric,
  classDirectSuperclassesGeneric,
  classFinalizedPGeneric,
  classPrecedenceListGeneric,
  classPrototypeGeneric,
  classSlotsGeneric,
  eqlSpecializerObject,
  extractLambdaList,
  extractSpecializerNames,
  genericFunctionArgumentPrecedenceOrderGeneric,
  genericFunctionDeclarationsGeneric,
  genericFunctionLambdaListGeneric,
  genericFunctionMethodClassGeneric,
  genericFunctionMethodCombinationGeneric,
  genericFunctionMethodsGeneric,
  genericFunctionNameGeneric,
  methodGenericFunctionGeneric,
  methodLambdaListGeneric,
  methodSpecializersGeneric,
  setGenericFunctionNameGeneric,
  slotDefinitionAllocationGeneric,
  slotDefinitionInitargsGeneric,
  slotDefinitionInitformGeneric,
  slotDefinitionInitfunctionGeneric,
  slotDefinitionLocationGeneric,
  slotDefinitionNameGeneric,
  slotDefinitionReadersGeneric,
  slotDefinitionTypeGeneric,
  slotDefinitionWritersGeneric,
  specializerDirectGenericFunctionsGeneric,
  specializerDirectMethodsGeneric,
} from './mop/readers.ts';
export {
  setSlotValueUsingClassGeneric,
  setStandardInstanceAccess,
  slotBoundpUsingClassGeneric,
  slotMakunboundUsingClassGeneric,
  slotValueUsingClassGeneric,
  standardInstanceAccess,
} from './mop/slot-access.ts';
export { initargValue } from './plists.ts';
export { linearizeAncestors } from './precedence.ts';
export { printObjectGeneric } from './printing.ts';
export {
  changeClassGeneric,
  makeInstancesObsoleteGeneric,
  updateInstanceForDifferentClassGeneric,
  updateInstanceForRedefinedClassGeneric,
} from './redefinition.ts';
export { readAtSite, SlotSite, writeAtSite } from './slot-sites.ts';
export {
  setSlotValue,
  slotBoundp,
  slotExistsP,
  slotMakunbound,
  slotMissingGeneric,
  slotUnboundGeneric,
  slotValue,
} from './slots.ts';
export { systemClass } from './system-classes.ts';
