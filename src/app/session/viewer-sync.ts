import { caseOf } from '../../cases';
import { splitMeshSetting } from '../../engine/settings';
import { boxAround, listHoleSides } from '../../mesh/boundary';
import { listBoundarySides } from '../../mesh/geometry';
import type { Cut } from '../../view/pictures/space';
import {
  DEFAULT_VIEW_OPTIONS,
  type Box,
  type CameraState,
  type Field,
  type PointerPlace,
  type Shading,
  type ViewOptions,
} from '../../view/view-api';
import { setView } from '../state/actions';
import type { Scene } from '../state/scene';
import { useApp, type AppState, type ToolPointer } from '../state/store';
import { layersOf } from '../state/view-settings';
import { darkTheme } from '../ui/theme';
import type { Pane } from './pane';

/** A body this many times narrower than its far field would be a speck in the whole mesh. */
const SPECK_RATIO = 8;
const NARROW_WINDOW = 600;
const NARROW_INSETS = { top: 4, right: 8, bottom: 4, left: 8 };

export const fieldOf = ({ view, settings }: AppState): Field =>
  view.field === 'auto' ? caseOf(settings).field : view.field;

const MIDDLE: Cut = { axis: 'z', position: 0.5 };

export function cutOf(state: AppState): Cut {
  if (state.view.cut !== 'auto') return state.view.cut;
  return state.borrowed || layersOf(state) === 'mesh'
    ? DEFAULT_VIEW_OPTIONS.cut
    : (caseOf(state.settings).cut ?? MIDDLE);
}

function optionsOf(state: AppState): Partial<ViewOptions> {
  const { colorMap, range, contours, patterns, graph, isolate, isosurface } = state.view;
  const flowCase = caseOf(state.settings);
  const layers = state.borrowed ? 'mesh' : layersOf(state);
  return {
    colorMap,
    range: range === 'auto' && fieldOf(state) === flowCase.field ? (flowCase.range ?? range) : range,
    contours,
    patterns,
    graph,
    isolate,
    isosurface,
    cut: cutOf(state),
    hide: state.borrowed?.hide ?? 0,
    theme: darkTheme.matches ? 'dark' : 'light',
    showMesh: layers !== 'flow',
    showFlow: layers !== 'mesh',
    stack: layers === 'both',
    insets: innerWidth < NARROW_WINDOW ? NARROW_INSETS : DEFAULT_VIEW_OPTIONS.insets,
    field: fieldOf(state),
    gas: flowCase.gas,
    drag: state.tool ? 'tool' : 'camera',
  };
}

/** The part of a scene that is worth seeing first, if not all of it. */
function homeBox({ settings, prepared }: Scene, isOpened: boolean): Box | undefined {
  const { shape } = splitMeshSetting(settings.mesh);
  const own = isOpened ? undefined : caseOf(shape === 'naca0012' ? { case: shape } : settings).view;
  if (own && (!shape || shape === 'naca0012')) return [own.minX, own.minY, own.maxX, own.maxY];
  const { mesh } = prepared.source;
  const holes = mesh.planar || mesh.kind === 'tet' ? listHoleSides(mesh) : [];
  if (holes.length === 0) return undefined;
  const [body, whole] = [boxAround(mesh, holes), boxAround(mesh, listBoundarySides(mesh))];
  const size = Math.max(body.maxX - body.minX, body.maxY - body.minY);
  if (size * SPECK_RATIO > whole.maxX - whole.minX) return undefined;
  return [body.minX - size / 2, body.minY - size / 2, body.maxX + size / 2, body.maxY + size / 2];
}

/** Whether an edit leaves the camera where it is. Bodies come and go under it, and only the domain or `[view]` moves it. */
export function isSameFraming(a: Scene, b: Scene): boolean {
  const [first, second] = [a, b].map(({ settings }) => {
    const { region, view } = caseOf(settings);
    return JSON.stringify([region?.outline, region?.sweep, view]);
  });
  return first === second;
}

/** Keeps the panes' viewers as the store says, and their cameras together. */
export class ViewerSync {
  /** The store's camera, as the viewers last had it. */
  private camera: CameraState | undefined;
  private options = '';

  /** A run draws no flow while the picture shows none, so `onFlowShown` must bring it up to date. */
  constructor(
    private readonly panes: readonly Pane[],
    onFlowShown: () => void,
  ) {
    darkTheme.addEventListener('change', () => this.update());
    useApp.subscribe((state, before) => {
      this.update();
      if (layersOf(state) !== 'mesh' && layersOf(before) === 'mesh') onFlowShown();
      if (state.view.shade !== before.view.shade) this.shade();
      if (state.view.camera !== this.camera) this.frame();
    });
  }

  adopt(pane: Pane): void {
    const { viewer } = pane;
    viewer.on('camera', ({ camera, user }) => {
      if (user) this.moveTo(camera, pane);
    });
    if (pane === this.panes[0]) this.listenToFirst(pane);
    this.options = '';
    this.update();
  }

  /** A new mesh clears its viewer's shading. */
  shade(): void {
    const { view, settings } = useApp.getState();
    const shadings: Record<typeof view.shade, Shading | undefined> = {
      none: undefined,
      memory: { values: 'index', label: 'Place in memory' },
      level: { values: 'level', label: 'Refinement level', range: [0, Math.max(1, settings.adapt)] },
    };
    const own = shadings[view.shade];
    for (const { viewer, loan } of this.panes) viewer.setShading(loan ? loan.shading : own);
  }

  /** Puts every viewer at the store's camera, or on the scene's own view if there is none. */
  frame(): void {
    const { view, source } = useApp.getState();
    const scene = this.panes[0].build?.scene;
    this.camera = view.camera;
    const box = scene && !view.camera ? homeBox(scene, source !== undefined) : undefined;
    for (const { viewer } of this.panes) {
      if (view.camera) viewer.setCamera(view.camera);
      else viewer.fit(box);
    }
  }

  home(): void {
    this.camera = undefined;
    setView({ camera: undefined });
    this.frame();
  }

  zoomBy(factor: number): void {
    const [first] = this.panes;
    first.viewer.zoomBy(factor);
    this.moveTo(first.viewer.camera, first);
  }

  private moveTo(camera: CameraState, moved: Pane): void {
    for (const pane of this.panes) if (pane !== moved) pane.viewer.setCamera(camera);
    this.camera = camera;
    setView({ camera });
  }

  private update(): void {
    const state = useApp.getState();
    const options = optionsOf(state);
    // Two pictures can be compared only on one scale.
    const sharedRange = this.panes.length > 1 && state.view.shade === 'none' ? state.scale?.range : undefined;
    const text = JSON.stringify([options, sharedRange]);
    if (text === this.options) return;
    this.options = text;
    const [first, twin] = this.panes as readonly (Pane | undefined)[];
    first?.viewer.setOptions(options);
    twin?.viewer.setOptions({ ...options, drag: 'camera', range: sharedRange ?? options.range });
  }

  private listenToFirst({ viewer, element }: Pane): void {
    const pointerAt = ({ world: [x, y] }: PointerPlace, shift: boolean): ToolPointer => ({
      x,
      y,
      shift,
      unitsPerPixel: viewer.camera.width / element.clientWidth,
    });
    let isPressed = false;
    viewer.on('scale', (scale) => useApp.setState({ scale }));
    viewer.on('hover', (place) => {
      if (place && !isPressed) useApp.getState().tool?.onMove?.(pointerAt(place, false), false);
    });
    viewer.on('drag', (drag) => {
      const { tool } = useApp.getState();
      const pointer = pointerAt(drag, drag.shiftKey);
      isPressed = drag.phase !== 'end';
      if (drag.phase === 'start') tool?.onDown?.(pointer);
      else if (drag.phase === 'move') tool?.onMove?.(pointer, true);
      else tool?.onUp?.(pointer);
    });
  }
}
