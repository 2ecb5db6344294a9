/**
 * Finds what the start's expressions hold between the points at which they are sampled. Intervals bound them over each
 * element, and the pieces that leave the most in doubt are halved until the integrals are known.
 */
import { type Cells, countElements } from '../mesh/mesh';
import type { Vector } from './element-map';
import { type Gas, heatOf } from './euler';
import type { Formula } from './formula';
import { createScreen } from './initial-screen';
import { type Piece, PieceCutter } from './pieces';

/** The doubt that may remain in the integral of a variable, as a share of that of its distance from the background. */
const TOLERANCE = 0.02;
/** A variable that is uniform may have wide bounds, as u² has where u turns round. So it counts as varying by this share of what the others do. */
const LIKE_OTHERS = 0.05;
/** Bounds that are merely loose get so many halvings, and those about a thin feature so many. */
const USUAL_HALVINGS = 5000;
const MOST_HALVINGS = 50_000;
/** Bounds may never close, as at 0 / 0, so a piece is left alone at this share of the mesh. */
const LEAST_SHARE = 1e-24;
/** The longer search is for this many times the tolerance, and for a feature this many times the background. */
const TALL = 10;
const FAR_OFF = 3;
export const ROUNDING = 1e-12;
/** So many elements tell the background. */
const MOST_SURVEYED = 200;
/** An element whose bounds keep it within this share of the tolerance is not looked at. */
const CLEARED = 0.5;

/** Here and below, a list has an entry for each conserved variable. */
export interface Integral {
  readonly means: readonly number[];
  /** How far each mean may be off. Pieces err independently, so their doubts add as squares. */
  readonly doubts: readonly number[];
  readonly variances: readonly number[];
}

export interface StartIntegrals {
  /** Of the elements that had to be cut up. */
  readonly byElement: ReadonlyMap<number, Integral>;
  /** The median state, and the integral of the squared distance from it, which is never less than rounding's. */
  readonly background: readonly number[];
  readonly squares: readonly number[];
  /** Where the bounds allow a feature that was too thin to find. */
  readonly unsettled?: Vector;
}

const sumOver = (pieces: readonly Piece[], term: (piece: Piece) => number): number =>
  pieces.reduce((sum, piece) => sum + term(piece), 0);

/** An expression may be singular at a point, or just beyond a curved wall. */
const isPhysical = ({ values }: Piece): boolean => values[0] > 0 && heatOf(values) > 0 && heatOf(values) < Infinity;

/** An error under `slight` in an integral is not worth mending. */
function integrate(pieces: readonly Piece[], slight: readonly number[]): Integral {
  const size = sumOver(pieces, (piece) => piece.size);
  const [{ values }] = pieces;
  const average = (term: (piece: Piece) => number): number =>
    sumOver(pieces, (piece) => piece.size * term(piece)) / size;
  // By differences, so that a uniform variable keeps its digits.
  const means = values.map((base, at) => base + average((piece) => piece.values[at] - base));
  return {
    means,
    doubts: means.map(
      (_, at) => slight[at] / size + Math.sqrt(average((piece) => (piece.size / size) * piece.errors[at] ** 2)),
    ),
    variances: means.map((mean, at) => average((piece) => (piece.values[at] - mean) ** 2)),
  };
}

/** The integrals of each variable's distance from the background, and of its square. */
class Distances {
  constructor(
    private readonly background: readonly number[],
    readonly plain: number[] = background.map(() => 0),
    readonly squares: number[] = background.map(() => 0),
  ) {}

  add({ size: own, values }: Piece, copies: number = 1): void {
    const size = copies * own;
    for (let at = 0; at < values.length; at++) {
      const distance = Math.abs(values[at] - this.background[at]);
      this.plain[at] += size * distance;
      this.squares[at] += size * distance * distance;
    }
  }

  with(pieces: readonly Piece[]): Distances {
    const sums = new Distances(this.background, [...this.plain], [...this.squares]);
    for (const piece of pieces) sums.add(piece);
    return sums;
  }
}

/** The most that a piece may change an integral, over what is allowed. */
function doubtOf({ size, errors }: Pick<Piece, 'size' | 'errors'>, allowed: readonly number[]): number {
  let doubt = 0;
  for (let at = 0; at < errors.length; at++) doubt = Math.max(doubt, (size * errors[at]) / allowed[at] || 0);
  return doubt;
}

export function integrateStart(cells: Cells, formula: Formula, gas: Gas): StartIntegrals | undefined {
  const [cutter, elements] = [new PieceCutter(cells, formula, gas), countElements(cells)];
  const stride = Math.ceil(elements / MOST_SURVEYED);
  const surveyed = Array.from({ length: Math.ceil(elements / stride) }, (_, at) => cutter.whole(stride * at))
    .flat()
    .filter(isPhysical);
  if (surveyed.length === 0) return undefined;
  const background = surveyed[0].values.map(
    (_, at) => surveyed.map(({ values }) => values[at]).sort((a, b) => a - b)[surveyed.length >> 1],
  );
  const size = stride * sumOver(surveyed, (piece) => piece.size);
  // Until something is found, any doubt above rounding is too much.
  const momentum = Math.sqrt(background[0] * background[background.length - 1]);
  const scales = background.map((value, at) => (at % (background.length - 1) ? momentum : value));
  const roundings = scales.map((scale) => ROUNDING * size * scale);
  function allow({ plain }: Distances, copies: number = 1): number[] {
    const most = Math.min(size, Math.max(...plain.map((distance, at) => (copies * distance) / scales[at])));
    return plain.map(
      (distance, at) => TOLERANCE * Math.max(copies * distance, LIKE_OTHERS * most * scales[at]) + roundings[at],
    );
  }

  // Most elements matter too little to keep, even if all err at once.
  const settled = new Distances(background);
  // The lesser of two estimates, since one sample that hits a small feature makes far too much of it.
  const [one, other] = [0, 1].map((half) =>
    allow(settled.with(surveyed.filter(({ element }) => (element / stride) % 2 === half)), 2 * stride),
  );
  const roughly = one.map((value, at) => Math.min(value, other[at]));
  const negligible = roughly.map((value) => value / (2 * Math.sqrt(elements)));
  const screen = createScreen(cells, (box) => doubtOf({ size: 1, errors: cutter.widthsOver(box) }, roughly));
  for (const piece of surveyed) if (screen(piece.element) <= CLEARED) settled.add(piece, stride);
  let pieces: Piece[] = [];
  for (let element = 0; element < elements; element++) {
    if (screen(element) <= CLEARED) continue;
    const own = cutter.whole(element).filter(isPhysical);
    if (own.some((piece) => doubtOf(piece, negligible) > 1)) pieces.push(...own);
    else for (const piece of own) settled.add(piece);
  }
  const firstErrors = background.map((_, at) => pieces.reduce((most, { errors }) => Math.max(most, errors[at]), 0));

  const cut = new Map<number, Piece[]>();
  let unsettled: Vector | undefined;
  for (let [halvings, limit] = [0, USUAL_HALVINGS]; ;) {
    const allowed = allow(settled.with(pieces));
    const doubts = pieces.map((piece) => (piece.size > LEAST_SHARE * size ? doubtOf(piece, allowed) : 0));
    const total = Math.sqrt(doubts.reduce((sum, doubt) => sum + doubt * doubt, 0));
    if (total <= 1) break;
    const worst = doubts.reduce((most, doubt) => Math.max(most, doubt));
    // Loose bounds close in as the pieces shrink. Those about a feature do not.
    const { errors, center } = pieces[doubts.indexOf(worst)];
    const staysWide = errors.some(
      (error, at) => error > Math.max(firstErrors[at] / 8, TALL * scales[at]) && firstErrors[at] < Infinity,
    );
    if (halvings >= USUAL_HALVINGS && staysWide && total > FAR_OFF) limit = MOST_HALVINGS;
    if (halvings >= limit) {
      if (limit === MOST_HALVINGS && staysWide) unsettled = center;
      break;
    }
    pieces = pieces.flatMap((piece, at) => {
      if (doubts[at] < worst / 4 || halvings++ >= limit) return piece;
      cut.set(piece.element, []);
      return cutter.halve(piece).filter(isPhysical);
    });
  }
  for (const piece of pieces) cut.get(piece.element)?.push(piece);
  const distances = settled.with(pieces);
  const slight = allow(distances).map((allowed) => allowed / cut.size);
  const byElement = new Map(
    [...cut].flatMap(([element, own]) => (own.length > 0 ? [[element, integrate(own, slight)]] : [])),
  );
  const squares = distances.squares.map((square, at) => square + roundings[at] ** 2 / size);
  return { byElement, background, squares, unsettled };
}
