/**
 * - `greedy`: the first pass gave a side a random free color.
 * - `conflict`: the first pass found no free color, and left the side uncolored.
 * - `swap`: a conflict took a neighboring side's color, and that side is now the conflict.
 * - `resolve`: a conflict found a free color.
 * - `loop`: a conflict came back to a side that it had visited.
 * - `break`: a looping conflict took the color that both its elements had, which makes two conflicts.
 * - `finish`: not in the paper. The walk ran out of work or left the colors uneven, and chain flips ended the job.
 */
export const MOVE_KINDS = ['greedy', 'conflict', 'swap', 'resolve', 'loop', 'break', 'finish'] as const;
export type MoveKind = (typeof MOVE_KINDS)[number];

/** Hears the paper's algorithm at work: each change of color, then the move that those changes make up. */
export interface MoveListener {
  recolor(side: number, from: number, to: number): void;
  endMove(kind: MoveKind, side: number): void;
}
