import { FIRST_HALF, NO_ELEMENT, SECOND_HALF, WHOLE_FACE, countSides, facePoint, type Mesh } from '../../mesh/mesh';
import { CENTER_CHILD, NO_CHILD, type Tree } from './tree';

/**
 * How far the midpoint of a piece of a base boundary side moves, to reach the true boundary. Piece 1 is the whole
 * side, and pieces 2k and 2k + 1 are the first and second halves of piece k.
 */
export type Bulge = (baseSide: number, piece: number) => readonly [x: number, y: number];

/** `baseSide` of an edge inside a base element. */
export const NO_SIDE = -1;

/** What the walk finds. Face f of node n is at 3n + f. */
export interface WalkedEdges {
  readonly points: Float64Array;
  /** Per face: the point at which it starts. */
  readonly corners: Uint32Array;
  readonly colors: Uint8Array;
  /** Per face: 1 if it is the left face of a side. The arrays below are set for those only. */
  readonly isLeft: Uint8Array;
  readonly rightNode: Int32Array;
  readonly rightFace: Uint8Array;
  /** On the boundary: the base side that holds the face, and which piece of it the face is. */
  readonly baseSide: Int32Array;
  readonly piece: Uint32Array;
}

/** The first half of an edge keeps its color, and the second is shifted by three. */
const shiftColor = (color: number): number => ((color + 2) % 6) + 1;
const nextFace = (face: number): number => (face + 1) % 3;

/**
 * Colors a refined mesh by the rule of Giuliani and Krivodonova, section "Nonconforming meshes". The paper orders
 * the halves of an edge counterclockwise, on which its two elements disagree. Here each edge has a direction: that of
 * the left element on a base side, and that of the center child on an edge that a split makes. Halves inherit it.
 */
class EdgeWalk {
  private readonly found: WalkedEdges;
  private readonly firstChild: Int32Array;
  private readonly bulge: Bulge | undefined;
  private pointCount: number;

  // These hold for all pieces of the edge being walked. The owner is the element that travels in its direction.
  private ownerFace = 0;
  private otherFace = 0;
  private baseSide = NO_SIDE;
  /** On a surface that is not oriented, the two elements may travel the same way. */
  private sameWay = false;
  /** On a periodic side, each element has points of its own. */
  private periodic = false;

  constructor(base: Mesh, { firstChild }: Tree, bulge: Bulge | undefined) {
    const faces = 3 * firstChild.length;
    const splits = (faces - base.corners.length) / 12;
    this.firstChild = firstChild;
    this.bulge = bulge;
    this.pointCount = base.points.length / 3;
    this.found = {
      points: new Float64Array(base.points.length + 9 * splits),
      corners: new Uint32Array(faces),
      colors: new Uint8Array(faces),
      isLeft: new Uint8Array(faces),
      rightNode: new Int32Array(faces),
      rightFace: new Uint8Array(faces),
      baseSide: new Int32Array(faces),
      piece: new Uint32Array(faces),
    };
    this.found.points.set(base.points);
  }

  get result(): WalkedEdges {
    return { ...this.found, points: this.found.points.slice(0, 3 * this.pointCount) };
  }

  walkBaseSide(base: Mesh, side: number, color: number): void {
    const [owner, other] = [base.left[side], base.right[side]];
    this.ownerFace = base.leftFace[side];
    this.otherFace = base.rightFace[side];
    this.baseSide = other === NO_ELEMENT ? side : NO_SIDE;
    const start = facePoint(base, owner, this.ownerFace, 0);
    const end = facePoint(base, owner, this.ownerFace, 1);
    const otherFirst = other === NO_ELEMENT ? end : facePoint(base, other, this.otherFace, 0);
    const otherLast = other === NO_ELEMENT ? start : facePoint(base, other, this.otherFace, 1);
    this.sameWay = otherFirst === start && otherLast === end;
    this.periodic = !this.sameWay && (otherFirst !== end || otherLast !== start);
    if (this.sameWay) this.walk(owner, other, color, 1, start, end, start, end);
    else this.walk(owner, other, color, 1, start, end, otherLast, otherFirst);
  }

  /** An edge inside a split element takes the color of the parent's edge to which it is parallel. */
  walkInnerEdges(parent: number): void {
    const { corners, colors } = this.found;
    const first = this.firstChild[parent];
    this.baseSide = NO_SIDE;
    this.sameWay = this.periodic = false;
    for (let face = 0; face < 3; face++) {
      const [next, opposite] = [nextFace(face), nextFace(face + 1)];
      // The midpoint of the parent's face f is where face f of child f + 1 starts.
      const start = corners[3 * (first + opposite) + next];
      const end = corners[3 * (first + face) + opposite];
      this.ownerFace = this.otherFace = face;
      this.walk(first + CENTER_CHILD, first + opposite, colors[3 * parent + face], 1, start, end, start, end);
    }
  }

  /** Walks the edge between two nodes of one level. Both pairs of end points are in the edge's direction. */
  private walk(
    owner: number,
    other: number,
    color: number,
    piece: number,
    start: number,
    end: number,
    otherStart: number,
    otherEnd: number,
  ): void {
    const { ownerFace, otherFace, sameWay } = this;
    const ownerChild = this.visit(owner, ownerFace, color, start);
    const otherChild = this.visit(other, otherFace, color, sameWay ? otherStart : otherEnd);
    if (ownerChild === NO_CHILD && otherChild === NO_CHILD) {
      if (other === NO_ELEMENT && this.baseSide === NO_SIDE) return;
      if (owner !== NO_ELEMENT) this.addSide(owner, ownerFace, other, otherFace | WHOLE_FACE, piece);
      return;
    }
    const middle = ownerChild !== NO_CHILD || !this.periodic ? this.addMidpoint(start, end, piece) : start;
    const otherMiddle = otherChild !== NO_CHILD && this.periodic ? this.addMidpoint(otherStart, otherEnd, 0) : middle;
    for (let half = 0; half < 2; half++) {
      const otherHalf = sameWay ? half : 1 - half;
      const ownerPart = ownerChild === NO_CHILD ? NO_ELEMENT : ownerChild + ((ownerFace + half) % 3);
      const otherPart = otherChild === NO_CHILD ? NO_ELEMENT : otherChild + ((otherFace + otherHalf) % 3);
      if (ownerChild === NO_CHILD) this.addHalfSide(otherPart, otherFace, owner, ownerFace, half);
      else if (otherChild === NO_CHILD && other !== NO_ELEMENT) {
        this.addHalfSide(ownerPart, ownerFace, other, otherFace, otherHalf);
      }
      if (half === 0) this.walk(ownerPart, otherPart, color, 2 * piece, start, middle, otherStart, otherMiddle);
      else this.walk(ownerPart, otherPart, shiftColor(color), 2 * piece + 1, middle, end, otherMiddle, otherEnd);
    }
  }

  /** Records a face, and returns its node's first child. */
  private visit(node: number, face: number, color: number, start: number): number {
    if (node === NO_ELEMENT) return NO_CHILD;
    this.found.colors[3 * node + face] = color;
    this.found.corners[3 * node + face] = start;
    return this.firstChild[node];
  }

  private addHalfSide(fine: number, fineFace: number, coarse: number, coarseFace: number, half: number): void {
    if (this.firstChild[fine] !== NO_CHILD) throw new Error('Two neighbors differ by more than one level.');
    this.addSide(fine, fineFace, coarse, coarseFace | (half === 0 ? FIRST_HALF : SECOND_HALF), 0);
  }

  private addSide(left: number, leftFace: number, right: number, rightCode: number, piece: number): void {
    const face = 3 * left + leftFace;
    this.found.isLeft[face] = 1;
    this.found.rightNode[face] = right;
    this.found.rightFace[face] = rightCode;
    this.found.baseSide[face] = this.baseSide;
    this.found.piece[face] = piece;
  }

  private addMidpoint(start: number, end: number, piece: number): number {
    const { points } = this.found;
    const at = 3 * this.pointCount;
    for (let axis = 0; axis < 3; axis++) points[at + axis] = (points[3 * start + axis] + points[3 * end + axis]) / 2;
    if (this.bulge && this.baseSide !== NO_SIDE) {
      const [x, y] = this.bulge(this.baseSide, piece);
      points[at] += x;
      points[at + 1] += y;
    }
    return this.pointCount++;
  }
}

/** Visits every edge of every level once: the base sides, and then the edges that each split made, parents first. */
export function walkEdges(base: Mesh, baseColors: Uint8Array, tree: Tree, bulge?: Bulge): WalkedEdges {
  const walk = new EdgeWalk(base, tree, bulge);
  for (let side = 0; side < countSides(base); side++) walk.walkBaseSide(base, side, baseColors[side]);
  for (let node = 0; node < tree.firstChild.length; node++) {
    if (tree.firstChild[node] !== NO_CHILD) walk.walkInnerEdges(node);
  }
  return walk.result;
}
