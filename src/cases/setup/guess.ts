import type { BoundaryKind, ConditionKind } from '../../dg/problem';

/**
 * The first match wins, so that "inlet wall" is a wall. A stem must begin a word, or "background" would be ground, unless
 * it often ends a compound, as in "sidewall". Short words must stand alone.
 */
const USUAL_NAMES: readonly (readonly [RegExp, BoundaryKind])[] = [
  [/wall(?!ow)|\b(non?|free)?slip(?! ?stream)|\b(axi)?symm|symmetry|\bsolid/, 'wall'],
  [/farfield|freestream|\b(far field|free stream|infinity|ambient)|\b(far|ff|inf|open|background)\b/, 'farfield'],
  [/inlet|(?<!ma)inflow|\b(in let|in flow|intake|entr(y|ance)|upstream|in\b)/, 'inflow'],
  [/outlet|outflow|\b(out let|out flow|exhaust|downstream|(out|exit)\b)/, 'outflow'],
  [
    /foil|naca|blade|body|cylinder|obstacle|wedge|bump|(?<!tem)plate|baffle|splitter|\b((main|front|rear|delta)?wing|ramp|ground)|\b(flap|slat|step|cyl|sym|fin|sail|vane|cone|sphere|fuselage|nose)\b/,
    'wall',
  ],
];

/** Curves that only steer the mesher or mark a place, though their names may mention a body. */
const MARKS = /wake|interface|influence|refine|probe|monitor|sample|shock|slip ?line|symm|\b(sym|cut|boi)\b/;

const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');

/** The kind that a boundary's name suggests, if any. */
export function guessBoundaryKind(name: string): BoundaryKind | undefined {
  const words = wordsOf(name);
  return USUAL_NAMES.find(([pattern]) => pattern.test(words))?.[1];
}

/** Whether the name of a curve inside a mesh makes it a thin wall. */
export const isNamedAsPlate = (name: string): boolean =>
  guessBoundaryKind(name) === 'wall' && !MARKS.test(wordsOf(name));

/** Whether a wall of this name lets even a viscous gas slip. */
export const isNamedAsSlipping = (name: string): boolean =>
  /(?<!non? ?)slip|symm|euler|inviscid|\bsym\b/.test(wordsOf(name));

export interface Guess {
  readonly kind: ConditionKind;
  readonly reason: string;
  /** Whether there was little to go by. */
  readonly isWeak?: boolean;
}

interface Position {
  readonly surroundsHoles: boolean;
  /** Whether it is the whole outer boundary, around a body. */
  readonly surroundsAll: boolean;
}

/** Guesses by name where the name tells, and otherwise by where the group lies among the mesh's `names`. */
export function guessGroup(name: string, names: readonly string[], { surroundsHoles, surroundsAll }: Position): Guess {
  const kind = guessBoundaryKind(name);
  if (kind) return { kind, reason: 'from its name' };
  if (surroundsHoles) return { kind: 'wall', reason: 'since it surrounds a hole' };
  if (surroundsAll) return { kind: 'farfield', reason: 'since it is the whole outer boundary' };
  const kinds = names.map(guessBoundaryKind);
  if (kinds.includes('inflow') && kinds.includes('outflow')) {
    return { kind: 'wall', reason: 'since the mesh has an inlet and an outlet' };
  }
  return { kind: 'farfield', reason: 'by default', isWeak: true };
}
