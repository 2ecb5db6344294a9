import { between, type Point } from '../geometry';

/** A smooth piece of boundary, with the domain on its left. */
export interface Curve {
  readonly name: string;
  /** From its start at 0 to its end at 1. */
  at(share: number): Point;
  /** The fewest sides that still show its shape; 1 by default. */
  readonly fewestSides?: number;
  readonly isStraight?: boolean;
}

export interface Domain {
  /** Closed chains of curves: the outer boundary, then any holes. */
  readonly loops: readonly (readonly Curve[])[];
  /** The side length wanted at a point, which shrinks with `scale`. Without it, that is `scale` everywhere. */
  size?(x: number, y: number, scale: number): number;
  /** Whether opposite sides are joined. Only for a box. */
  readonly periodic?: boolean;
}

export function line(name: string, from: Point, to: Point): Curve {
  return { name, isStraight: true, at: (share) => between(from, to, share) };
}

/** Angles are in radians. */
export function arc(name: string, center: Point, radius: number, fromAngle: number, toAngle: number): Curve {
  return {
    name,
    fewestSides: Math.ceil((4 * Math.abs(toAngle - fromAngle)) / Math.PI),
    at(share: number): Point {
      const angle = fromAngle + share * (toAngle - fromAngle);
      return [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle)];
    },
  };
}

/** Counterclockwise corners, each with the name of the line that starts there. */
export function polygon(...corners: readonly [x: number, y: number, name: string][]): Domain {
  const lines = corners.map(([x, y, name], index) => {
    const [nextX, nextY] = corners[(index + 1) % corners.length];
    return line(name, [x, y], [nextX, nextY]);
  });
  return { loops: [lines] };
}

export function box(minX: number, minY: number, maxX: number, maxY: number): Domain {
  return polygon([minX, minY, 'bottom'], [maxX, minY, 'right'], [maxX, maxY, 'top'], [minX, maxY, 'left']);
}

export function quarterAnnulus(inner: number, outer: number): Domain {
  const curves = [
    line('bottom', [inner, 0], [outer, 0]),
    arc('outer', [0, 0], outer, 0, Math.PI / 2),
    line('left', [0, outer], [0, inner]),
    arc('inner', [0, 0], inner, Math.PI / 2, 0),
  ];
  return { loops: [curves] };
}

/** The domain of the double Mach reflection, whose wall starts at x = 1/6. */
export const RECTANGLE: Domain = polygon(
  [0, 0, 'lead-in'],
  [1 / 6, 0, 'bottom'],
  [4, 0, 'right'],
  [4, 1, 'top'],
  [0, 1, 'left'],
);
