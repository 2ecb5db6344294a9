import { countElements, NO_ELEMENT, pointsPerSide, sidePoint, type Mesh } from '../mesh/mesh';
import { edgeStyle } from '../mesh/palette';
import { axesOf, subtract, unproject, type Viewport } from './camera';
import { boundsOfPoints, type Bounds } from './pictures/bounds';
import { buildMarks, markShades, markSides, rangeOfValues } from './pictures/marks';
import { buildMeshPicture, type MeshPicture } from './pictures/mesh-picture';
import { SegmentList } from './pictures/segments';
import type { Cut, Range } from './pictures/space';
import { listExposedFaces } from './pictures/solid-cut';
import { traceSolidGraph } from './pictures/solid-graph';
import { packTriangles, type Triangles } from './pictures/triangles';
import { pickTriangle, type Beam } from './pictures/visibility';
import { THEMES } from './themes';
import type { CameraState, Highlight, Hit, MeshScene, ScreenPoint, Shading, Theme, ViewOptions } from './view-api';

const HIGHLIGHT_WIDTH = 5;
const OUTLINE_COLOR = '#7b8494';

/** The mesh on show, and the arrays that draw it. It holds nothing of the GPU, so it outlives a lost device. */
export class MeshModel {
  readonly mesh: Mesh;
  readonly bounds: Bounds;
  colors: Uint8Array;
  triangles!: Triangles;
  marks!: Uint8Array;
  /** Counts changes to `marks`. */
  revision = 0;
  shadingRange: Range = [0, 1];
  private readonly picture: MeshPicture;
  private readonly levels?: Uint8Array;
  private shades?: ArrayLike<number>;
  private readonly highlights = new Map<string, { list: readonly Highlight[]; drawn?: [Theme, Float32Array] }>();
  private outlined?: { readonly key: string; readonly segments: Float32Array };

  constructor({ mesh, colors, picture = buildMeshPicture(mesh, colors), levels }: MeshScene, cut: Cut) {
    this.mesh = mesh;
    this.colors = colors;
    this.picture = picture;
    this.bounds = picture.bounds;
    this.levels = levels;
    if (picture.kind === 'solids') this.setCut(cut);
    else [this.triangles, this.marks] = [picture.triangles, picture.marks];
  }

  setCut(cut: Cut): void {
    if (this.picture.kind !== 'solids') return;
    const faces = listExposedFaces(this.mesh, this.picture.places, cut);
    this.triangles = packTriangles(this.mesh, faces, this.bounds.center);
    this.marks = buildMarks(this.triangles, this.colors);
    this.applyShades();
  }

  setColors(colors: Uint8Array, changedSides?: ArrayLike<number>): void {
    const { mesh, picture, triangles } = this;
    const marks = this.ownMarks();
    this.colors = colors;
    this.revision++;
    for (const group of this.highlights.values()) if (group.list.some(({ color }) => !color)) group.drawn = undefined;
    if (!changedSides || picture.kind === 'solids') return markSides(marks, triangles, colors, 0, triangles.count);
    for (let at = 0; at < changedSides.length; at++) {
      for (const element of [mesh.left[changedSides[at]], mesh.right[changedSides[at]]]) {
        if (element === NO_ELEMENT) continue;
        const first = picture.firstTriangle[element];
        markSides(
          marks,
          triangles,
          colors,
          first,
          first + mesh.cornerStart[element + 1] - mesh.cornerStart[element] - 2,
        );
      }
    }
  }

  setShading({ values, range }: Shading): void {
    const elements = countElements(this.mesh);
    this.shades =
      values === 'index' ? undefined : values === 'level' ? (this.levels ?? new Uint8Array(elements)) : values;
    this.shadingRange = range ?? (this.shades ? rangeOfValues(this.shades) : [0, Math.max(elements - 1, 1)]);
    this.applyShades();
  }

  setHighlights(key: string, list: readonly Highlight[]): boolean {
    if (list.length === 0) return this.highlights.delete(key);
    this.highlights.set(key, { list });
    return true;
  }

  highlightSegments(theme: Theme): Float32Array[] {
    return [...this.highlights.values()].map((group) => {
      if (group.drawn?.[0] !== theme) group.drawn = [theme, this.traceHighlights(group.list, THEMES[theme].ink)];
      return group.drawn[1];
    });
  }

  /** The boundary of a planar mesh, which smooths its rim, or the graph of the solids in view. */
  outline({ graph, theme, isolate }: ViewOptions): Float32Array {
    const key = this.picture.kind === 'solids' && graph ? [theme, isolate, this.revision].join() : '';
    if (this.outlined?.key === key) return this.outlined.segments;
    const list = new SegmentList(this.mesh, this.bounds.center);
    if (key) traceSolidGraph(list, this, THEMES[theme].ink, isolate);
    else if (this.picture.kind === 'polygons' && this.mesh.planar) {
      for (const side of this.picture.boundarySides) list.addSide(side, { color: OUTLINE_COLOR, width: 1 });
    }
    this.outlined = { key, segments: list.toArray() };
    return this.outlined.segments;
  }

  /** What lies behind a rectangle of `size` pixels about a point of the screen. */
  beam(camera: CameraState, viewport: Viewport, point: ScreenPoint, size: Viewport): Beam {
    const center = subtract(unproject(camera, viewport, point), this.bounds.center);
    const halfUnit = camera.width / viewport.width / 2;
    return { center, axes: axesOf(camera), halfWidth: size.width * halfUnit, halfHeight: size.height * halfUnit };
  }

  pick(camera: CameraState, viewport: Viewport, point: ScreenPoint): Hit | undefined {
    const beam = this.beam(camera, viewport, point, { width: 1, height: 1 });
    const hit = pickTriangle(this.triangles, beam);
    if (!hit) return undefined;
    const along = (axis: number): number =>
      this.bounds.center[axis] + beam.center[axis] + hit.depth * beam.axes[2][axis];
    return { element: hit.element, side: hit.side, point: [along(0), along(1), along(2)] };
  }

  boundsOfSides(sides: ArrayLike<number>): Bounds {
    const each = pointsPerSide(this.mesh);
    const corners = Array.from({ length: each * sides.length }, (_, at) =>
      sidePoint(this.mesh, sides[Math.floor(at / each)], at % each),
    );
    return boundsOfPoints(this.mesh.points, corners);
  }

  /** Two viewers may share a picture, so its marks are copied before the first change. */
  private ownMarks(): Uint8Array {
    if (this.picture.kind === 'polygons' && this.marks === this.picture.marks) this.marks = this.marks.slice();
    return this.marks;
  }

  private applyShades(): void {
    if (this.shades) markShades(this.ownMarks(), this.triangles, this.shades, this.shadingRange);
    this.revision++;
  }

  private colorOf(side: number, ink: string): string {
    return this.colors[side] > 0 ? edgeStyle(this.colors[side]).hex : ink;
  }

  private traceHighlights(highlights: readonly Highlight[], ink: string): Float32Array {
    const list = new SegmentList(this.mesh, this.bounds.center);
    for (const { sides = [], edges = [], elements = [], color, width = HIGHLIGHT_WIDTH } of highlights) {
      const outline = { color: color ?? ink, width: width / 2 };
      for (const element of Array.from(elements)) list.addOutline(element, outline);
      for (const side of Array.from(sides)) list.addSide(side, { color: color ?? this.colorOf(side, ink), width });
      for (let at = 0; at < edges.length; at += 2)
        list.addEdge(edges[at], edges[at + 1], { color: color ?? ink, width });
    }
    return list.toArray();
  }
}
