import { Color, LinearSRGBColorSpace, OrthographicCamera, Scene } from 'three/webgpu';
import { NUMBERS_PER_SLICE } from '../../dg/slices';
import { isSolid } from '../../mesh/mesh';
import type { MeshModel } from '../mesh-model';
import type { Pieces } from '../pictures/pieces';
import type { Triangles } from '../pictures/triangles';
import { runsInBeam } from '../pictures/visibility';
import type { SolidLayers } from '../solid/solid-layers';
import type { SolidView } from '../solid/solid-view';
import { THEMES } from '../themes';
import type { ColorScale, Shading, ViewOptions } from '../view-api';
import { FlowLayer } from './flow-layer';
import { Inks } from './inks';
import type { Layer } from './layer';
import { LineLayer } from './line-layer';
import { MeshLayer, type MeshLook } from './mesh-layer';
import type { OpenRenderer } from './open-renderer';
import type { Lens } from './projection';
import { RangeMeter, type Subject } from './range-meter';
import { StreamlineLayer } from './streamline-layer';
import { TexelArray } from './texel-array';

/** All that one frame shows. With a `scale` and no `shading`, that includes the flow. */
export interface Frame extends Lens {
  readonly options: ViewOptions;
  readonly model?: MeshModel;
  readonly shading?: Shading;
  readonly scale?: ColorScale;
  readonly streamlines?: Float64Array;
  /** A flow on tetrahedra, which takes the mesh's place. */
  readonly solid?: SolidView;
}

/** Culling leaves out runs of triangles only if that takes at most about this many draw calls. */
const MOST_RUNS = 64;
/** In pixels: lines reach this far beyond their triangles. */
const CULLING_MARGIN = 4;

/** Everything that lives on one device. A new device gets a new stack. */
export class LayerStack {
  readonly flow: FlowLayer;
  private readonly inks = new Inks();
  private readonly texels = { geometry: new TexelArray('rgba32float'), marks: new TexelArray('rgba8unorm') };
  private readonly mesh = new MeshLayer(this.texels, this.inks);
  private readonly pieces = { geometry: new TexelArray('rgba32float'), frames: new TexelArray('rgba32float') };
  private readonly bentMesh = new MeshLayer(this.texels, this.inks, this.pieces);
  private readonly adaptedMesh: MeshLayer;
  private readonly outline = new LineLayer(this.mesh.projection, this.inks);
  private readonly streamlines = new StreamlineLayer(this.mesh.projection, this.inks);
  private readonly highlights = new LineLayer(this.mesh.projection, this.inks);
  private readonly meter: RangeMeter;
  private readonly layers: Pick<Layer<never>, 'object' | 'hide' | 'variantCount'>[];
  private solid?: SolidLayers;
  private readonly scene = new Scene();
  /** three.js wants a camera, though the layers project for themselves. */
  private readonly camera = new OrthographicCamera();
  private uploaded?: { readonly triangles: Triangles; readonly revision?: number };
  private uploadedPieces?: Pieces;
  private isDisposed = false;

  constructor(
    readonly surface: OpenRenderer,
    private readonly device: GPUDevice | undefined,
  ) {
    this.flow = new FlowLayer(device, this.inks);
    this.adaptedMesh = new MeshLayer(this.flow, this.inks);
    this.meter = new RangeMeter(this.flow);
    this.layers = [
      this.flow,
      this.mesh,
      this.bentMesh,
      this.adaptedMesh,
      this.streamlines,
      this.outline,
      this.highlights,
    ].map(({ layer }) => layer);
    this.scene.add(...this.layers.map((layer) => layer.object));
  }

  /** Sends a large new mesh ahead of its first frame, in parts between which the page can answer. */
  async preload({ triangles }: MeshModel): Promise<void> {
    const { device, texels } = this;
    if (!device || triangles === this.uploaded?.triangles || triangles.geometry.length <= NUMBERS_PER_SLICE) return;
    await texels.geometry.uploadInSlices(device, triangles.geometry);
    // No revision, so that the frame sends the marks.
    this.uploaded = { triangles };
    if (this.isDisposed) texels.geometry.dispose();
  }

  /** Returns whether the frame needed new shaders. */
  render(frame: Frame): boolean {
    const { viewport, bands, pixelRatio, options } = frame;
    const { renderer, canvas } = this.surface;
    const variantsBefore = this.countVariants();
    const toPixels = (length: number): number => Math.round(length * pixelRatio);
    const [width, height] = [toPixels(viewport.width), toPixels(bands[bands.length - 1].top + viewport.height)];
    if (canvas.width !== width || canvas.height !== height) renderer.setDrawingBufferSize(width, height, 1);
    renderer.setClearColor(new Color().setStyle(THEMES[options.theme].background, LinearSRGBColorSpace));
    (bands.length > 1 ? separateLayers(frame) : [frame]).forEach((part, band) => {
      const bandHeight = toPixels(viewport.height);
      this.chooseLayers(part);
      renderer.autoClear = band === 0;
      renderer.setViewport(0, band === 0 ? 0 : height - bandHeight, width, bandHeight);
      renderer.render(this.scene, this.camera);
    });
    return this.countVariants() > variantsBefore;
  }

  measure(subject: Subject, elements: number): Promise<Float32Array> {
    const groups = this.meter.measure(this.surface.renderer, this.camera, subject, elements);
    this.surface.leaveTarget();
    return groups;
  }

  dispose(): Promise<void> {
    this.isDisposed = true;
    const { flow, mesh, adaptedMesh, outline, highlights, meter, inks, texels } = this;
    const parts = [flow, mesh.layer, adaptedMesh.layer, outline, highlights, meter, inks, ...Object.values(texels)];
    for (const part of [...parts, this.bentMesh.layer, ...Object.values(this.pieces), this.streamlines, this.solid])
      part?.dispose();
    return this.surface.close();
  }

  private countVariants(): number {
    return this.layers.reduce((sum, layer) => sum + layer.variantCount, 0);
  }

  private chooseLayers(frame: Frame): void {
    const { options, model, shading, scale } = frame;
    for (const layer of this.layers) layer.hide();
    this.inks.update(options, scale?.stops);
    if (scale && !shading) this.flow.show(frame, options, scale.range);
    if (model) this.mesh.projection.aim(frame, model.bounds.center, model.bounds.radius);
    if (frame.solid) return this.showSolid(frame, frame.solid);
    if (this.flow.held?.adapted) this.showAdaptedMesh(frame);
    else if (model) this.showMesh(frame, model);
    if (model) this.showLines(frame, model);
    if (model && scale && !shading && frame.streamlines)
      this.streamlines.showOver(scale, frame.streamlines, model.bounds.center);
  }

  private showSolid({ options, model }: Frame, view: SolidView): void {
    if (!this.solid) {
      this.solid = view.createLayers(this.mesh.projection, this.inks);
      this.layers.push(...this.solid.layers);
      this.scene.add(...this.solid.layers.map((layer) => layer.object), this.highlights.layer.object);
    }
    if (view.picture) this.solid.show(view.picture, options.contours);
    this.highlights.show(model?.highlightSegments(options.theme) ?? [], false);
  }

  private takeMesh({ triangles, marks, revision }: MeshModel): void {
    if (triangles !== this.uploaded?.triangles) this.texels.geometry.upload(triangles.geometry);
    if (triangles !== this.uploaded?.triangles || revision !== this.uploaded.revision) this.texels.marks.upload(marks);
    this.uploaded = { triangles, revision };
  }

  private showMesh(frame: Frame, model: MeshModel): void {
    this.takeMesh(model);
    const { triangles, mesh } = model;
    const { camera, viewport, options } = frame;
    const shape = isSolid(mesh) ? 'tets' : mesh.planar ? 'planar' : 'surface';
    const longestSide = (triangles.longestSide * viewport.width) / camera.width;
    const look = { shape, hanging: triangles.secondSides !== undefined, longestSide } as const;
    const reach = { width: viewport.width + 2 * CULLING_MARGIN, height: viewport.height + 2 * CULLING_MARGIN };
    const beam = model.beam(camera, viewport, [viewport.width / 2, viewport.height / 2], reach);
    const runs = runsInBeam(triangles, beam, triangles.count / MOST_RUNS);
    const filled = { ...look, ...fillOf(frame, [1, 255]) };
    this.mesh.show(filled, options, runs);
    if (!triangles.bent) return;
    if (triangles.bent !== this.uploadedPieces) {
      this.pieces.geometry.upload(triangles.bent.geometry);
      this.pieces.frames.upload(triangles.bent.frames);
      this.uploadedPieces = triangles.bent;
    }
    this.bentMesh.projection.aim(frame, triangles.bent.center);
    this.bentMesh.show(filled, options, [{ start: 0, end: triangles.bent.count }]);
  }

  private showAdaptedMesh(frame: Frame): void {
    const { held } = this.flow;
    if (!held) return;
    const { model, camera, viewport, scale, options } = frame;
    const [low, high] = scale?.range ?? [0, 1];
    const longestSide = ((model?.triangles.longestSide ?? Infinity) * viewport.width) / camera.width;
    const look: MeshLook = { shape: 'planar', hanging: true, longestSide, ...fillOf(frame, [low + 1, high + 1]) };
    this.adaptedMesh.projection.aim(frame, held.center);
    this.adaptedMesh.show(look, options, [{ start: 0, end: held.elements }]);
  }

  private showLines(frame: Frame, model: MeshModel): void {
    const { mesh } = model;
    // An adapted mesh leaves the first one's boundary where that is curved.
    if (!this.flow.held?.adapted) this.outline.show([model.outline(frame.options)], false);
    this.highlights.show(model.highlightSegments(frame.options.theme), !mesh.planar && !isSolid(mesh));
  }
}

/** The mesh alone, then the flow or the shading alone. */
const separateLayers = (frame: Frame): Frame[] => [
  { ...frame, scale: undefined, shading: undefined },
  { ...frame, options: { ...frame.options, showMesh: false, graph: false } },
];

function fillOf({ shading, scale }: Frame, markRange: MeshLook['shadeRange']): Pick<MeshLook, 'fill' | 'shadeRange'> {
  if (shading?.values === 'index' && scale) return { fill: 'index', shadeRange: scale.range };
  return { fill: shading ? 'marks' : scale ? 'none' : 'plain', shadeRange: markRange };
}
