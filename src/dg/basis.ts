/**
 * The Dubiner basis on the triangle with corners (0, 0), (1, 0) and (0, 1), scaled so that each mode has mean square
 * 1. Mode 0 is then 1, and its coefficient is the element's mean. Modes are sorted by degree, so a lower degree's
 * basis is a prefix of a higher one's. Dubiner, J. Sci. Comput. 6 (1991).
 */

export const countModes = (degree: number): number => ((degree + 1) * (degree + 2)) / 2;

/** The mode that is a Legendre polynomial of degree `along` on face 0, and of degree `across` away from it. */
export const modeIndex = (along: number, across: number): number => countModes(along + across - 1) + along;

/** A polynomial's value and its derivatives by r and s at one point. */
type Jet = readonly [value: number, byR: number, byS: number];

const ONE: Jet = [1, 0, 0];
const times = (a: Jet, b: Jet): Jet => [a[0] * b[0], a[1] * b[0] + a[0] * b[1], a[2] * b[0] + a[0] * b[2]];
const combine = (weightA: number, a: Jet, weightB: number, b: Jet): Jet => [
  weightA * a[0] + weightB * b[0],
  weightA * a[1] + weightB * b[1],
  weightA * a[2] + weightB * b[2],
];

/** The Jacobi polynomials P_n^(α, 0)(x) for n up to `degree`, by their three-term recurrence. */
function jacobiSeries(alpha: number, x: Jet, degree: number): Jet[] {
  const series = [ONE, combine((alpha + 2) / 2, x, alpha / 2, ONE)];
  for (let n = 2; n <= degree; n++) {
    const sum = 2 * n + alpha;
    const divisor = 2 * n * (n + alpha) * (sum - 2);
    const factor = combine(sum * (sum - 2), x, alpha * alpha, ONE);
    const lastWeight = (-2 * (n + alpha - 1) * (n - 1) * sum) / divisor;
    series.push(combine((sum - 1) / divisor, times(factor, series[n - 1]), lastWeight, series[n - 2]));
  }
  return series;
}

function basisJets(degree: number, r: number, s: number): Jet[] {
  // Legendre's recurrence on (1 − s)^n P_n(a) needs no division by 1 − s, so it holds at the top corner too.
  const along: Jet = [2 * r + s - 1, 2, 1];
  const widthSquared: Jet = [(1 - s) ** 2, 0, 2 * (s - 1)];
  const legendre = [ONE, along];
  for (let n = 2; n <= degree; n++) {
    const [last, beforeLast] = [times(along, legendre[n - 1]), times(widthSquared, legendre[n - 2])];
    legendre.push(combine((2 * n - 1) / n, last, (1 - n) / n, beforeLast));
  }
  const jets: Jet[] = [];
  for (let i = 0; i <= degree; i++) {
    const jacobi = jacobiSeries(2 * i + 1, [2 * s - 1, 0, 2], degree - i);
    for (let j = 0; i + j <= degree; j++) {
      jets[modeIndex(i, j)] = times([Math.sqrt((2 * i + 1) * (i + j + 1)), 0, 0], times(legendre[i], jacobi[j]));
    }
  }
  return jets;
}

/** Every mode at the point corner 0 + r (corner 1 − corner 0) + s (corner 2 − corner 0). */
export function basisValues(degree: number, r: number, s: number): number[] {
  return basisJets(degree, r, s).map((jet) => jet[0]);
}

export function basisGradients(degree: number, r: number, s: number): { byR: number[]; byS: number[] } {
  const jets = basisJets(degree, r, s);
  return { byR: jets.map((jet) => jet[1]), byS: jets.map((jet) => jet[2]) };
}
