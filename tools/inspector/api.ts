export const STAGES = ['expand', 'ir', 'optimized', 'js'] as const;

export type Stage = (typeof STAGES)[number];
