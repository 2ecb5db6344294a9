/** `minimal` is the fast way to the fewest colors, `paper` the published one, and `greedy` takes the first free color. */
export const METHODS = ['minimal', 'paper', 'greedy'] as const;
export type Method = (typeof METHODS)[number];

/** `renumber` is the paper's element renumbering, and `reorder` adds its edge reordering. */
export const ORDERS = ['none', 'renumber', 'reorder', 'locality'] as const;
export type Order = (typeof ORDERS)[number];

export const DEFAULT_ORDER: Order = 'locality';

/** What the page and the reports call each order. */
export const ORDER_LABELS: Readonly<Record<Order, string>> = {
  none: 'Original order',
  renumber: 'Renumber elements',
  reorder: 'Renumber and reorder edges',
  locality: 'Locality',
};
