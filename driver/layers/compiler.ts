export { macroTables } from '../../frontend/macros/index.ts';
export { areaTables } from '../../runtime-js/tables.ts';
