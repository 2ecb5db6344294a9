/** `minimal` is the fast way to the fewest colors, `paper` the published one, and `greedy` takes the first free color. */
export const METHODS = ['minimal', 'paper', 'greedy'] as const;
export type Method = (typeof METHODS)[number];

/** `renumber` is the paper's element renumbering, and `reorder` adds its edge reordering. */
export const ORDERS = ['none', 'renumber', 'reorder', 'locality'] as const;
export type Order = (typeof ORDERS)[number];

export const DEFAULT_ORDER: Order = 'locality';
