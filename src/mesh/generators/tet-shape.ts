/** Measures one tetrahedron at a time, without allocating. */
export class TetShape {
  centerX: number = 0;
  centerY: number = 0;
  centerZ: number = 0;
  /** Of the circumsphere. */
  radius: number = 0;
  /** Volume over the cube of the root mean square edge: 1 when regular, 0 when flat, negative when inside out. */
  quality: number = 0;
  /** The shortest edge from the first corner. */
  nearest: number = 0;

  constructor(private readonly points: Float64Array) {}

  measure(a: number, b: number, c: number, d: number): this {
    const { points } = this;
    const x = points[3 * a];
    const y = points[3 * a + 1];
    const z = points[3 * a + 2];
    const bx = points[3 * b] - x;
    const by = points[3 * b + 1] - y;
    const bz = points[3 * b + 2] - z;
    const cx = points[3 * c] - x;
    const cy = points[3 * c + 1] - y;
    const cz = points[3 * c + 2] - z;
    const dx = points[3 * d] - x;
    const dy = points[3 * d + 1] - y;
    const dz = points[3 * d + 2] - z;
    const bb = bx * bx + by * by + bz * bz;
    const cc = cx * cx + cy * cy + cz * cz;
    const dd = dx * dx + dy * dy + dz * dz;
    const sixVolumes = bx * (cy * dz - cz * dy) + by * (cz * dx - cx * dz) + bz * (cx * dy - cy * dx);
    const scale = 0.5 / sixVolumes;
    const toX = scale * (bb * (cy * dz - cz * dy) + cc * (dy * bz - dz * by) + dd * (by * cz - bz * cy));
    const toY = scale * (bb * (cz * dx - cx * dz) + cc * (dz * bx - dx * bz) + dd * (bz * cx - bx * cz));
    const toZ = scale * (bb * (cx * dy - cy * dx) + cc * (dx * by - dy * bx) + dd * (bx * cy - by * cx));
    const meanSquare = (4 * (bb + cc + dd) - (bx + cx + dx) ** 2 - (by + cy + dy) ** 2 - (bz + cz + dz) ** 2) / 6;
    this.centerX = x + toX;
    this.centerY = y + toY;
    this.centerZ = z + toZ;
    this.radius = Math.sqrt(toX * toX + toY * toY + toZ * toZ);
    this.quality = (Math.SQRT2 * sixVolumes) / (meanSquare * Math.sqrt(meanSquare));
    this.nearest = Math.sqrt(Math.min(bb, cc, dd));
    return this;
  }
}
