/**
 * The elements of a refined triangle mesh, named by descent from the unrefined one. They are sorted by root and then
 * depth first, so the four children of one parent are consecutive.
 */
export interface Leaves {
  /** Per leaf: the unrefined element that holds it. */
  readonly root: Uint32Array;
  /** Per leaf: a 1 bit, then two bits for the child taken at each level. An unrefined element is 1. */
  readonly path: Uint32Array;
}
