/** Weights sum to 1, so a rule gives a mean. */
export interface LinePoint {
  readonly at: number;
  readonly weight: number;
}

export interface TrianglePoint {
  readonly r: number;
  readonly s: number;
  readonly weight: number;
}

/** The Gauss–Legendre rule on [0, 1], in ascending order. */
export function gaussRule(count: number): LinePoint[] {
  return Array.from({ length: count }, (_, index): LinePoint => {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let newtonStep = 0; newtonStep < 8; newtonStep++) {
      let [previous, value] = [1, x];
      for (let n = 2; n <= count; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return { at: (x + 1) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** A rule on the reference triangle that is exact to any given degree: Gauss points on a collapsed square. */
export function triangleRule(exactDegree: number): TrianglePoint[] {
  const line = gaussRule(Math.ceil(exactDegree / 2) + 1);
  return line.flatMap((across) =>
    line.map((along) => ({
      r: along.at * (1 - across.at),
      s: across.at,
      weight: 2 * (1 - across.at) * along.weight * across.weight,
    })),
  );
}
