import { insphere, orient3d } from 'robust-predicates';

export type Point3 = readonly [x: number, y: number, z: number];

/** The six tetrahedra around a box's diagonal. Bit i of a corner is set at the far end of axis i. */
const BOX_TETS = [0, 1, 3, 7, 0, 3, 2, 7, 0, 2, 6, 7, 0, 6, 4, 7, 0, 4, 5, 7, 0, 5, 1, 7];

/**
 * A growing Delaunay tetrahedralization of a box, by Bowyer's and Watson's insertion. A face id is 4 · tet + the
 * corner opposite. A point is first proposed, which finds the cavity that it would replace, and may then be accepted.
 */
export class Tetrahedralization {
  readonly points: Float64Array;
  /** Four per tetrahedron, with positive volume. A free slot starts with −1. */
  readonly corners: Int32Array;
  /** Per tetrahedron: set by the caller, and cleared whenever the slot gets a new one. */
  readonly isSettled: Uint8Array;
  pointCount: number = 8;
  slotCount: number = 6;
  /** The faces around the proposed point's cavity. Each would make a new tetrahedron with it. */
  readonly shell: number[] = [];
  /** Per face id: the face behind it, or −1 on the boundary. */
  private readonly behind: Int32Array;
  private readonly visited: Int32Array;
  private visit: number = 0;
  private readonly cavity: number[] = [];
  private readonly free: number[] = [];
  /** Per point: the last of the new faces that wait for a neighbor on an edge from that point. */
  private readonly waiting: Int32Array;

  constructor(extent: Point3, mostPoints: number) {
    const slots = 8 * mostPoints + 1000;
    this.points = new Float64Array(3 * (mostPoints + 1));
    this.waiting = new Int32Array(mostPoints).fill(-1);
    this.corners = new Int32Array(4 * slots);
    this.behind = new Int32Array(4 * slots).fill(-1);
    this.isSettled = new Uint8Array(slots);
    this.visited = new Int32Array(slots);
    for (let corner = 0; corner < 8; corner++)
      this.points.set(
        extent.map((length, axis) => length * ((corner >> axis) & 1)),
        3 * corner,
      );
    this.corners.set(BOX_TETS);
    for (let tet = 0; tet < 6; tet++) this.link(4 * tet + 1, 4 * ((tet + 1) % 6) + 2);
  }

  /** Finds the cavity of a point, starting from a tetrahedron. False if that one's circumsphere does not hold it. */
  propose(start: number, x: number, y: number, z: number): boolean {
    const { cavity, shell, behind, visited } = this;
    this.place(x, y, z);
    if (!this.holds(start)) return false;
    const inside = (this.visit += 2);
    const outside = inside + 1;
    cavity.length = shell.length = 0;
    cavity.push(start);
    visited[start] = inside;
    for (let next = 0; next < cavity.length; next++) {
      for (let face = 4 * cavity[next]; face < 4 * cavity[next] + 4; face++) {
        const other = behind[face] >> 2;
        if (other >= 0 && visited[other] < inside) {
          visited[other] = this.holds(other) ? inside : outside;
          if (visited[other] === inside) cavity.push(other);
        }
        // A point in the box's wall splits the faces in that wall.
        if (other < 0 ? this.volumeOver(face) > 0 : visited[other] === outside) shell.push(face);
      }
    }
    return true;
  }

  /** Walks to the tetrahedron that holds a point. */
  locate(start: number, x: number, y: number, z: number): number {
    this.place(x, y, z);
    let tet = start;
    for (let face = 0; face < 4; face++) {
      if (this.volumeOver(4 * tet + face) >= 0) continue;
      tet = this.behind[4 * tet + face] >> 2;
      face = -1;
    }
    return tet;
  }

  /** Adds the proposed point, and gives one of its tetrahedra. */
  accept(): number {
    const { corners, behind, free, waiting } = this;
    const point = this.pointCount++;
    /** Each has an edge's low and high point, its face id, and the entry before it on the same low point. */
    const entries: number[] = [];
    let tet = 0;
    for (const face of this.shell) {
      tet = free.pop() ?? this.slotCount++;
      this.isSettled[tet] = 0;
      const apex = face & 3;
      for (let at = 0; at < 4; at++) corners[4 * tet + at] = at === apex ? point : corners[(face & ~3) + at];
      this.link(4 * tet + apex, behind[face]);
      for (let turn = 1; turn < 4; turn++) {
        const own = 4 * tet + (apex ^ turn);
        const a = corners[4 * tet + (apex ^ ((turn % 3) + 1))];
        const b = corners[4 * tet + (apex ^ (((turn + 1) % 3) + 1))];
        const low = Math.min(a, b);
        const high = Math.max(a, b);
        let entry = waiting[low];
        while (entry >= 0 && entries[entry + 1] !== high) entry = entries[entry + 3];
        this.link(own, entry < 0 ? -1 : entries[entry + 2]);
        if (entry < 0) waiting[low] = entries.push(low, high, own, waiting[low]) - 4;
      }
    }
    for (let entry = 0; entry < entries.length; entry += 4) waiting[entries[entry]] = -1;
    for (const gone of this.cavity) {
      corners[4 * gone] = -1;
      free.push(gone);
    }
    return tet;
  }

  private place(x: number, y: number, z: number): void {
    this.points[3 * this.pointCount] = x;
    this.points[3 * this.pointCount + 1] = y;
    this.points[3 * this.pointCount + 2] = z;
  }

  private link(face: number, other: number): void {
    this.behind[face] = other;
    if (other >= 0) this.behind[other] = face;
  }

  /** Has the exact sign of the volume of the tetrahedron that a face makes with the proposed point. */
  private volumeOver(face: number): number {
    const { points: p, corners, pointCount } = this;
    const first = face & ~3;
    const a = 3 * (face === first ? pointCount : corners[first]);
    const b = 3 * (face === first + 1 ? pointCount : corners[first + 1]);
    const c = 3 * (face === first + 2 ? pointCount : corners[first + 2]);
    const d = 3 * (face === first + 3 ? pointCount : corners[first + 3]);
    // prettier-ignore
    return -orient3d(
      p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2], p[c], p[c + 1], p[c + 2], p[d], p[d + 1], p[d + 2],
    );
  }

  /** Whether the proposed point is strictly inside a tetrahedron's circumsphere. */
  private holds(tet: number): boolean {
    const { points: p, corners } = this;
    const a = 3 * corners[4 * tet];
    const b = 3 * corners[4 * tet + 1];
    const c = 3 * corners[4 * tet + 2];
    const d = 3 * corners[4 * tet + 3];
    const e = 3 * this.pointCount;
    // prettier-ignore
    return 0 < insphere(
      p[a], p[a + 1], p[a + 2], p[b], p[b + 1], p[b + 2], p[c], p[c + 1], p[c + 2], p[d], p[d + 1], p[d + 2],
      p[e], p[e + 1], p[e + 2],
    );
  }
}
