import { orient2d } from 'robust-predicates';
import { distance, type Point } from '../geometry';
import type { Curve, Domain } from './domain';

export type SizeAt = (x: number, y: number) => number;

/** A domain's boundary cut into sides. Side i runs from point i to point next[i]. */
export interface Outline {
  readonly points: readonly Point[];
  readonly next: readonly number[];
  /** Per side: the name of its curve. */
  readonly names: readonly string[];
  /** Pairs of a point and its periodic image. */
  readonly periodicPoints: readonly number[];
}

/** Points that cut a curve into sides of the wanted lengths, without its end. */
function divideCurve(curve: Curve, sizeAt: SizeAt): Point[] {
  const shares = [0];
  const sidesSoFar = [0];
  let [point, step] = [curve.at(0), 1e-6];
  for (let share = 0; share < 1;) {
    share = Math.min(1, share + step);
    const ahead = curve.at(share);
    const sides = distance(point, ahead) / sizeAt((point[0] + ahead[0]) / 2, (point[1] + ahead[1]) / 2);
    sidesSoFar.push(sidesSoFar[shares.length - 1] + sides);
    shares.push(share);
    step = Math.min(1 / 128, step * Math.min(2, 0.25 / sides));
    point = ahead;
  }
  const total = sidesSoFar[shares.length - 1];
  const count = Math.max(curve.fewestSides ?? 1, Math.round(total));
  let sample = 0;
  return Array.from({ length: count }, (_, index) => {
    const wanted = (total * index) / count;
    while (sidesSoFar[sample + 1] <= wanted) sample++;
    const part = (wanted - sidesSoFar[sample]) / (sidesSoFar[sample + 1] - sidesSoFar[sample]);
    return curve.at(shares[sample] + part * (shares[sample + 1] - shares[sample]));
  });
}

/** Three sides each way keep every element from meeting one neighbor twice. */
const FEWEST_PERIODIC_SIDES = 3;

/** A box's bottom and right, with exact copies of their points on the top and the left. */
function dividePeriodicBox(curves: readonly Curve[], sizeAt: SizeAt): { pieces: Point[][]; pairs: number[] } {
  const [bottom, right] = curves
    .slice(0, 2)
    .map((curve) => divideCurve({ ...curve, fewestSides: FEWEST_PERIODIC_SIDES }, sizeAt));
  const [topRight, topLeft] = [curves[2].at(0), curves[3].at(0)];
  const top = [
    topRight,
    ...bottom
      .slice(1)
      .map(([x]): Point => [x, topLeft[1]])
      .reverse(),
  ];
  const left = [
    topLeft,
    ...right
      .slice(1)
      .map(([, y]): Point => [topLeft[0], y])
      .reverse(),
  ];
  const [across, up] = [bottom.length, right.length];
  const pairs: number[] = [];
  for (let step = 0; step <= across; step++) pairs.push(step, 2 * across + up - step);
  for (let step = 0; step <= up; step++) pairs.push(across + step, step === 0 ? 0 : 2 * (across + up) - step);
  return { pieces: [bottom, right, top, left], pairs };
}

export class CrossedOutline extends Error {}

/** Sweeps along x, so that only sides which overlap in x are compared. */
function crossesItself(points: readonly Point[], next: readonly number[]): boolean {
  const straddles = (side: number, other: number): boolean => {
    const [from, to] = [points[side], points[next[side]]];
    return orient2d(...from, ...to, ...points[other]) * orient2d(...from, ...to, ...points[next[other]]) < 0;
  };
  const leastX = next.map((to, from) => Math.min(points[from][0], points[to][0]));
  const sides = next.map((_, side) => side).sort((a, b) => leastX[a] - leastX[b]);
  return sides.some((side, rank) => {
    const mostX = Math.max(points[side][0], points[next[side]][0]);
    for (let later = rank + 1; later < sides.length && leastX[sides[later]] < mostX; later++) {
      if (straddles(side, sides[later]) && straddles(sides[later], side)) return true;
    }
    return false;
  });
}

export function outlineDomain(domain: Domain, sizeAt: SizeAt): Outline {
  const points: Point[] = [];
  const next: number[] = [];
  const names: string[] = [];
  const periodic = domain.periodic ? dividePeriodicBox(domain.loops[0], sizeAt) : undefined;
  for (const loop of domain.loops) {
    const first = points.length;
    loop.forEach((curve, index) => {
      for (const point of periodic?.pieces[index] ?? divideCurve(curve, sizeAt)) {
        next.push(points.push(point));
        names.push(curve.name);
      }
    });
    next[next.length - 1] = first;
  }
  if (crossesItself(points, next)) throw new CrossedOutline('The boundary crosses itself.');
  return { points, next, names, periodicPoints: periodic?.pairs ?? [] };
}
