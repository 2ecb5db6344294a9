/** The [domain] table of a case file. */
import { createEvaluator } from '../dg/formula';
import {
  type Body,
  bodyCurves,
  type BodyShape,
  type Edge,
  measureExtent,
  outlineCurves,
  type Region,
} from '../dg/region';
import { type Curve, enclosedArea, encloses, sampleLoop } from '../mesh/generators/domain';
import type { Sweep } from '../mesh/generators/sweep';
import { findCrossing } from '../mesh/generators/outline';
import { between, distance, type Point } from '../mesh/geometry';
import { findTouching } from './clearance';
import type { Entry } from './entry';
import { describePoint, quote, rounded } from './errors';
import { above, type Parameters } from './parameters';

const MOST_CORNERS = 500;
const MOST_BODIES = 20;
/** A curve that looks far longer with the second of these counts of points than with the first cannot be followed. */
const CURVE_SAMPLES = [211, 4099];
/** How far a curve may miss a corner, in lengths of its chord, and how near it may come to another, in sizes of its shape. */
const CORNER_GAP = 1e-6;
/** The least size of a body or an edge, and the least mean width of an outline, in sizes of the whole. */
const LEAST_SIZE = 1e-4;
/** Meshing takes points within 1e-16 for one, and fourth powers of lengths. */
const SIZE_RANGE = [1e-9, 1e30];

function readPoint(entry: Entry, parameters: Parameters): Point {
  const [xEntry, yEntry] = entry.list('[x, y]', 2);
  const x = parameters.number(xEntry);
  return [x, parameters.number(yEntry, undefined, x)];
}

function readBox(entry: Entry, parameters: Parameters): Edge[] {
  const [left, bottom, right, top] = parameters.numbers(entry, '[left, bottom, right, top]');
  if (left >= right || bottom >= top) entry.refuse('[left, bottom, right, top], with left < right and bottom < top');
  return [
    { name: 'bottom', from: [left, bottom] },
    { name: 'right', from: [right, bottom] },
    { name: 'top', from: [right, top] },
    { name: 'left', from: [left, top] },
  ];
}

function checkEdge(entry: Entry, { from, center, height }: Edge, to: Point): void {
  const reach = CORNER_GAP * distance(from, to);
  if (reach === 0) entry.fail(`this edge starts and ends at ${describePoint(from)}. The outline closes by itself.`);
  if (center && Math.abs(distance(center, from) - distance(center, to)) > reach) {
    entry.fail(`${describePoint(from)} and ${describePoint(to)} are not equally far from this arc's center.`);
  }
  if (!height) return;
  const heightAt = createEvaluator(height);
  const [coarse, fine] = CURVE_SAMPLES.map((count) => {
    const xs = Array.from({ length: count + 1 }, (_, at) => between(from, to, at / count)[0]);
    const points = xs.map((x): Point => [x, heightAt(x, 0, 0)[0]]);
    return points.slice(1).reduce((length, point, at) => length + distance(points[at], point), 0);
  });
  if (!(fine < 2 * coarse && fine < Infinity)) entry.fail('this curve is not finite, or varies too fast to mesh.');
  for (const [x, y] of [from, to]) {
    const [own] = heightAt(x, 0, 0);
    if (Math.abs(own - y) <= reach) continue;
    entry.fail(
      `this curve has y = ${own} at its corner ${describePoint([x, y])}. Give the corner the same expression.`,
    );
  }
}

function readOutline(list: Entry, parameters: Parameters): Edge[] {
  const form = '{ name = "wall", from = [x, y] }';
  const entries = list.list(`a list of 2 to ${MOST_CORNERS} edges, each like ${form}`, 2, MOST_CORNERS);
  const edges = entries.map((entry): Edge => {
    const { name, from, center, y } = entry.table(['name', 'from', 'center', 'y']);
    if (!name || !from) return entry.fail(`an edge needs a name and a start, as in ${form}.`);
    if (center) y?.fail('an edge takes center or y, not both.');
    return {
      name: name.text(),
      from: readPoint(from, parameters),
      center: center && readPoint(center, parameters),
      height: y && parameters.formula(y, [parameters.term(y)], ['y', 'z', 't']),
    };
  });
  edges.forEach((edge, at) => checkEdge(entries[at], edge, edges[(at + 1) % edges.length].from));
  return edges;
}

function readShape(entry: Entry, parameters: Parameters): BodyShape {
  if (entry.name === 'circle') {
    const [x, y, radius] = parameters.numbers(entry, '[x, y, radius]');
    return radius > 0 ? { circle: [x, y, radius] } : entry.refuse('[x, y, radius], with a radius above 0');
  }
  if (entry.name === 'polygon') {
    const corners = entry.list(`a list of 3 to ${MOST_CORNERS} corners [x, y]`, 3, MOST_CORNERS);
    const points = corners.map((corner) => readPoint(corner, parameters));
    return { polygon: points.filter((point, at) => distance(point, points[(at + 1) % points.length]) > 0) };
  }
  const naca = /^naca ?((?:0\d|[1-9]{2})(?!00)\d\d)$/i.exec(entry.text())?.[1];
  return naca ? { naca } : entry.refuse('a four-digit NACA section, such as "naca2412"');
}

function readBody(entry: Entry, parameters: Parameters): Body {
  const { name, at, angle, scale, ...shapes } = entry.table([
    'name',
    'circle',
    'polygon',
    'airfoil',
    'at',
    'angle',
    'scale',
  ]);
  const [shape, other] = Object.values(shapes);
  if (!shape || other) entry.fail('a body needs one of circle, polygon and airfoil.');
  return {
    name: name?.text() ?? (shapes.airfoil ? 'airfoil' : 'body'),
    shape: readShape(shape, parameters),
    scale: parameters.optional(scale, above(0)) ?? 1,
    angle: parameters.optional(angle) ?? 0,
    at: at ? readPoint(at, parameters) : [0, 0],
  };
}

/** The start of a side that crosses another, in any of these closed loops. */
function crossingOf(...loops: (readonly Point[])[]): Point | undefined {
  const next: number[] = [];
  for (const { length } of loops) next.push(...Array.from({ length }, (_, at) => next.length + ((at + 1) % length)));
  const points = loops.flat();
  const [side] = findCrossing(points, next) ?? [];
  return side === undefined ? undefined : points[side];
}

/** Gives its extent. */
function checkLoop(entry: Entry, curves: readonly Curve[]): number {
  const points = sampleLoop(curves);
  const broken = points.find((point) => !point.every(Number.isFinite));
  if (broken) entry.fail(`this shape is not finite at x = ${rounded(broken[0])}.`);
  const extent = points.length > 0 ? measureExtent(points).extent : 0;
  const crossing = crossingOf(points);
  if (crossing) entry.fail(`this shape crosses itself, on the side from ${describePoint(crossing)}.`);
  if (!(Math.abs(enclosedArea(points)) > LEAST_SIZE * extent ** 2)) entry.fail('this shape is too thin.');
  const [least, most] = SIZE_RANGE;
  if (extent < least || extent > most)
    entry.fail(`a shape's size must be from ${least} to ${most}, not ${rounded(extent)}.`);
  if (distance([0, 0], points[0]) * CORNER_GAP > extent)
    entry.fail('this shape is too far from the origin for its size.');
  const touch = findTouching(curves, CORNER_GAP * extent);
  if (touch) {
    const [one, other] = touch.curves.map(({ name }) => quote(name));
    const what = one === other ? 'this shape touches itself, or doubles back,' : `${one} touches ${other}`;
    entry.fail(`${what} at ${describePoint(touch.place)}. Leave a gap there.`);
  }
  return extent;
}

function checkBodies(entries: readonly Entry[], bodies: readonly Body[], border: readonly Curve[] | undefined): void {
  const [curves, outer] = [bodies.map(bodyCurves), border && sampleLoop(border)];
  const loops = curves.map((own) => sampleLoop(own));
  const extents = curves.map((own, at) => checkLoop(entries[at], own));
  loops.forEach((loop, at) => {
    const fail = (fault: string): never => entries[at].fail(`body ${quote(bodies[at].name)} ${fault}.`);
    const stray = outer && (loop.find((point) => !encloses(outer, point)) ?? crossingOf(outer, loop));
    if (stray) fail(`must lie inside the domain, clear of its sides, but reaches ${describePoint(stray)}`);
    if (extents[at] < LEAST_SIZE * measureExtent(outer ?? loops.flat()).extent) fail('is too small for its domain');
    const holds = (one: Point[], another: Point[]): boolean => another.some((point) => encloses(one, point));
    const other = loops
      .slice(0, at)
      .findIndex((rival) => holds(rival, loop) || holds(loop, rival) || crossingOf(rival, loop));
    if (other >= 0) fail(`overlaps ${quote(bodies[other].name)}`);
    for (const rival of [border ?? [], ...curves.slice(0, at)]) {
      const touch = findTouching(curves[at], CORNER_GAP * extents[at], rival);
      if (touch)
        fail(
          `touches ${quote(touch.curves[1].name)} at ${describePoint(touch.place)}. Leave a gap, or draw the two as one shape`,
        );
    }
  });
}

type Entries<Key extends string> = { readonly [Name in Key]?: Entry };

function readSweep(
  { span, turn, ends }: Entries<'span' | 'turn' | 'ends'>,
  outer: readonly Point[] | undefined,
  parameters: Parameters,
): Sweep | undefined {
  if (span) turn?.fail('a domain takes span or turn, not both.');
  const entry = span ?? turn;
  if (!entry) return ends?.fail('ends needs a span or a turn.');
  const [from, to] = parameters.numbers(entry, '[from, to]');
  const extent = outer ? measureExtent(outer).extent : 1;
  if (!(from < to)) entry.refuse('[from, to], with from < to');
  if (span && !(to - from > LEAST_SIZE * extent && LEAST_SIZE * (to - from) < extent))
    span.fail('this span is too long or too short for the domain.');
  if (turn && !(to - from >= 1 && to - from <= 360)) turn.refuse('[from, to] in degrees, from 1 to 360 apart');
  if (turn && !outer?.every(([, y]) => y >= -CORNER_GAP * extent))
    turn.fail('a turn is about the x axis, so it needs a box or an outline with no y below 0.');
  const names = ends?.list('two names, as in ["back", "front"]', 2).map((name) => name.text()) ?? ['back', 'front'];
  const unit = turn ? Math.PI / 180 : 1;
  return { from: unit * from, to: unit * to, isTurn: turn !== undefined, ends: names };
}

export function readRegion(
  table: Entry,
  { box, outline, body, ...sweep }: Entries<'box' | 'outline' | 'body' | 'span' | 'turn' | 'ends'>,
  parameters: Parameters,
): Omit<Region, 'periodic'> {
  if (box) outline?.fail('a domain takes box or outline, not both.');
  const border = box ?? outline;
  if (!border && !body) table.fail('[domain] needs a box, an outline or a body.');
  const edges = border ? (box ? readBox : readOutline)(border, parameters) : [];
  const curves = border && outlineCurves(edges);
  if (curves) checkLoop(border, curves);
  const entries = body?.list(`1 to ${MOST_BODIES} tables, each headed [[domain.body]]`, 1, MOST_BODIES) ?? [];
  const bodies = entries.map((entry) => readBody(entry, parameters));
  checkBodies(entries, bodies, curves);
  return { outline: edges, bodies, sweep: readSweep(sweep, curves && sampleLoop(curves), parameters) };
}
