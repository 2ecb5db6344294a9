import type { Mesh } from '../mesh/mesh';

/** A validated coloring laid out for kernels. Ordering moves elements and sides, never points or corners. */
export interface ColoredMesh {
  /** Elements and sides in memory order. The sides of one color are consecutive. */
  readonly mesh: Mesh;
  /** Per side: its color, from 1. */
  readonly colors: Uint8Array;
  /** Color c owns the sides from colorStart[c − 1] up to, but not including, colorStart[c]. */
  readonly colorStart: Uint32Array;
  /** Per element: its index in the mesh as read or generated. */
  readonly sourceElement: Uint32Array;
  /** Per side: its index in that mesh. An order may swap left and right of an interior side. */
  readonly sourceSide: Uint32Array;
}
