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

/** A weight and a point, which stands for all the points that the triangle's symmetries carry it to. */
type Orbit = readonly [weight: number, r: number, s?: number];

/** Rules exact to degree 0, 2, ... 10. Dunavant, Int. J. Numer. Methods Eng. 21 (1985). Without s, s = r. */
const SYMMETRIC_ORBITS: readonly (readonly Orbit[])[] = [
  [[1, 1 / 3]],
  [[1 / 3, 1 / 6]],
  [
    [0.223381589678011, 0.445948490915965],
    [0.109951743655322, 0.091576213509771],
  ],
  [
    [0.116786275726379, 0.24928674517091],
    [0.050844906370207, 0.063089014491502],
    [0.082851075618374, 0.053145049844817, 0.310352451033784],
  ],
  [
    [0.144315607677787, 1 / 3],
    [0.095091634267285, 0.459292588292723],
    [0.103217370534718, 0.17056930775176],
    [0.032458497623198, 0.050547228317031],
    [0.027230314174435, 0.008394777409958, 0.263112829634638],
  ],
  [
    [0.090817990382754, 1 / 3],
    [0.036725957756467, 0.485577633383657],
    [0.045321059435528, 0.109481575485037],
    [0.07275791684542, 0.14170721941488, 0.307939838764121],
    [0.028327242531057, 0.025003534762686, 0.246672560639903],
    [0.009421666963733, 0.009540815400299, 0.0668032510122],
  ],
];

/** The solver's rule, exact to twice its degree. It is symmetric, so no result depends on which corner is first. */
export function volumeRule(degree: number): TrianglePoint[] {
  return SYMMETRIC_ORBITS[degree].flatMap(([weight, a, b]) => {
    if (a === 1 / 3) return [{ r: a, s: a, weight }];
    const turns = [a, b ?? a, 1 - a - (b ?? a)];
    const turned = turns.map((r, turn) => ({ r, s: turns[(turn + 1) % 3], weight }));
    return b === undefined ? turned : [...turned, ...turned.map(({ r, s }) => ({ r: s, s: r, weight }))];
  });
}
