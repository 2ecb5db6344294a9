export const SHAPES = ['rectangle', 'naca0012', 'sphere', 'quads', 'hybrid', 'tets', 'wing'] as const;
export type Shape = (typeof SHAPES)[number];
