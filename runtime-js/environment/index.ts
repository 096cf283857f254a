export * from './calendar.ts';
export * from './clock.ts';
export * from './dribble.ts';
export * from './system.ts';
export * from './timers.ts';
export * from './tools.ts';
export * from './trace.ts';
