/** `minimal` is the fast way to the fewest colors, `paper` the published one, and `greedy` takes the first free color. */
export const METHODS = ['minimal', 'paper', 'greedy'] as const;
export type Method = (typeof METHODS)[number];

/** Whom a coloring protects: no element has a color twice among its sides, or no point among its edges. */
export const OWNERS = ['elements', 'points'] as const;
export type Owner = (typeof OWNERS)[number];

/** How production codes sort a mesh: along a Hilbert curve, or by reverse Cuthill–McKee. */
export const SORTED_ORDERS = ['hilbert', 'rcm'] as const;
/** `renumber` is the paper's element renumbering, `reorder` adds its edge reordering, and `locality` is Tait's own. */
export const ORDERS = ['none', 'renumber', 'reorder', 'locality', ...SORTED_ORDERS] as const;
export type Order = (typeof ORDERS)[number];

export const DEFAULT_ORDER: Order = 'locality';

/** What the page and the reports call each order. */
export const ORDER_LABELS: Readonly<Record<Order, string>> = {
  none: 'Original order',
  renumber: 'Renumber elements',
  reorder: 'Renumber and reorder edges',
  locality: 'Locality',
  hilbert: 'Hilbert curve',
  rcm: 'Reverse Cuthill–McKee',
};

export type SortedOrder = (typeof SORTED_ORDERS)[number];
export const isSorted = (order: Order | undefined): order is SortedOrder => order === 'hilbert' || order === 'rcm';

/**
 * The order on which a mesh's colors depend, if any. A production code sorts first, and greedy then needs its last colors
 * less often. To color first would handicap it.
 */
export const orderBeforeColoring = ({ method, order }: { method?: Method; order?: Order }): SortedOrder | undefined =>
  method === 'greedy' && isSorted(order) ? order : undefined;
