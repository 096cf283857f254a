export * from './definers.ts';
export * from './destructuring.ts';
export * from './property-lists.ts';
