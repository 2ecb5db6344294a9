import { Eraser, Undo2 } from 'lucide-react';
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Stroke } from '../../../coloring/refinement/paint';
import type { Shading } from '../../../view/view-api';
import { latestOnly } from '../../session/latest';
import { clearPainting, levelsOn, paintingOn, paintLevels, undoStroke } from '../../session/painting';
import { lendPicture, picture } from '../../session/picture-actions';
import { setTool, showError } from '../../state/actions';
import { type ToolPointer, useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { Checkbox, Choices, Slider } from '../../ui/fields';
import { formatCount } from '../../ui/format';
import { BarChart } from '../plot/BarChart';
import { Figures, RemedyButton, SMALL_MESH } from '../shared/parts';
import { PictureOverlay, returnPicture } from '../shared/picture';
import { useSureScene } from '../shared/WithScene';
import { startInWorker, untilAborted } from '../worker/client';
import type { PaintFigures, Painting as PaintedMesh } from '../worker/refine-brush';

type Brush = Stroke['tool'];

const BRUSHES = [
  { value: 'refine', label: 'Split', help: 'Split each triangle under the brush in four.' },
  { value: 'coarsen', label: 'Merge', help: 'Merge children back into their parent, which gets its old colors.' },
  {
    value: 'surround',
    label: 'Six neighbors',
    help: "Split a triangle's neighbors, so that it has six sides in six colors.",
  },
] as const;
const HINTS: Record<Brush, string> = {
  refine: 'Drag to split triangles. Shift merges them.',
  coarsen: 'Drag to merge triangles.',
  surround: 'Tap a triangle to give it six neighbors.',
};

interface Dab {
  readonly stroke: Stroke;
  /** Counts the presses of the pointer. */
  readonly gesture: number;
}

/** Shows the session's painting of the scene's mesh in the picture, and gives the way to paint on it. */
function useRefineBrush(isShaded: boolean): [PaintFigures | undefined, paint: (dab: Dab) => void] {
  const scene = useSureScene();
  const { coloring: key } = scene.keys;
  const levels = useApp((state) => paintingOn(scene, state)?.levels);
  const [shown, setShown] = useState<{ key: string; figures: PaintFigures }>();
  const currentScene = useEffectEvent(() => scene);
  const lend = useEffectEvent((painted: PaintedMesh) => {
    const deepest = Math.max(1, painted.figures.elementsPerLevel.length - 1);
    const shading: Shading = { values: 'level', label: 'Refinement level', range: [0, deepest] };
    lendPicture({ scene: painted.scene, shading: isShaded ? shading : undefined, caption: 'Painted refinement' });
    setShown({ key, figures: painted.figures });
  });
  const worker = useRef<{ draw(): void; paint(dab: Dab): void }>(undefined);
  useEffect(() => {
    const own = currentScene();
    const stop = startInWorker(async ({ refineBrush }, signal) => {
      let lastGesture: number | undefined;
      const draw = latestOnly(async () => {
        const painted = await refineBrush.describe(levelsOn(own));
        if (!signal.aborted) lend(painted);
      });
      const paint = latestOnly(async ({ stroke, gesture }: Dab) => {
        const next = await refineBrush.dab(levelsOn(own), stroke);
        if (!next || signal.aborted) return;
        paintLevels(own, next, gesture !== lastGesture);
        lastGesture = gesture;
      });
      const planted = refineBrush.plant(own.prepared.source.mesh, own.prepared.coloring.colors);
      worker.current = {
        draw: () => void planted.then(draw).catch(showError),
        paint: (dab) => void planted.then(() => paint(dab)).catch(showError),
      };
      await untilAborted(signal);
    });
    return () => {
      stop();
      returnPicture();
    };
  }, [key]);
  useEffect(() => worker.current?.draw(), [key, levels, isShaded]);
  return [shown?.key === key ? shown.figures : undefined, (dab) => worker.current?.paint(dab)];
}

export function Painting(): ReactElement {
  const scene = useSureScene();
  const { statistics } = scene.prepared;
  const canUndo = useApp((state) => Boolean(paintingOn(scene, state)?.past.length));

  const [brush, setBrush] = useState<Brush>('refine');
  const [radius, setRadius] = useState(24);
  const [maxLevel, setMaxLevel] = useState(2);
  const [isShaded, setShaded] = useState(false);
  const [cursor, setCursor] = useState<ToolPointer>();
  const gesture = useRef(0);
  const [figures, paint] = useRefineBrush(isShaded);

  const track = useEffectEvent((pointer: ToolPointer, phase: 'down' | 'drag' | 'hover') => {
    setCursor(pointer);
    if (phase === 'down') gesture.current++;
    if (phase === 'hover' || (phase === 'drag' && brush === 'surround')) return;
    const { x, y, shift, unitsPerPixel } = pointer;
    const stroke: Stroke = { tool: shift ? 'coarsen' : brush, x, y, radius: radius * unitsPerPixel, maxLevel };
    paint({ stroke, gesture: gesture.current });
  });
  useEffect(() => {
    setTool({
      hint: HINTS[brush],
      onDown: (pointer) => track(pointer, 'down'),
      onMove: (pointer, pressed) => track(pointer, pressed ? 'drag' : 'hover'),
    });
    return () => setTool(undefined);
  }, [brush]);
  useEffect(() => picture.on('hover', (place) => place || setCursor(undefined)), []);

  const perLevel = figures?.elementsPerLevel ?? [statistics.elements];
  const elements = perLevel.reduce((sum, count) => sum + count);
  const deepest = perLevel.length - 1;
  return (
    <>
      {cursor && brush !== 'surround' && (
        <PictureOverlay>
          {(toScreen) => (
            <g transform={`translate(${toScreen(cursor.x, cursor.y)})`}>
              <circle className="casing" r={radius} />
              <circle className="core" r={radius} />
            </g>
          )}
        </PictureOverlay>
      )}
      <Choices<Brush> label="Brush" help="What the pointer does." value={brush} options={BRUSHES} onChange={setBrush} />
      <div className="row">
        <Button
          label="Undo"
          help="Take back the last stroke."
          icon={Undo2}
          disabled={!canUndo}
          onClick={() => undoStroke(scene)}
        />
        <Button
          label="Clear"
          help="Merge everything back into the first mesh."
          icon={Eraser}
          disabled={deepest === 0}
          onClick={() => clearPainting(scene)}
        />
        {statistics.elements > 2000 && <RemedyButton {...SMALL_MESH} />}
      </div>
      <div className="stack">
        <Slider
          label={`Brush: ${radius} px`}
          help="The brush's radius on screen. At 0 it takes one triangle."
          min={0}
          max={120}
          step={4}
          value={radius}
          onChange={setRadius}
        />
        <Slider
          label={`Up to level ${maxLevel}`}
          help="The brush splits no deeper than this."
          min={1}
          max={8}
          value={maxLevel}
          onChange={setMaxLevel}
        />
        <Checkbox
          label="Shade by level"
          help="Fill each triangle by how often it was split."
          value={isShaded}
          onChange={setShaded}
        />
      </div>
      <Figures
        values={{
          Triangles: formatCount(elements),
          'Colors in use': String(figures?.colors ?? statistics.colors),
          'Deepest level': String(deepest),
        }}
      />
      {deepest > 0 && (
        <BarChart
          title="Triangles by level"
          unit="Triangles"
          kinds={[{ name: 'Triangles' }]}
          groups={perLevel.map((value, level) => ({ label: `Level ${level}`, bars: [{ value }] }))}
          format={formatCount}
        />
      )}
      <p className="muted">
        Neighbors split too where they must, to stay within one level. By keyboard: focus the picture, move it with the
        arrows, and press Enter to paint at its center. You paint on a copy: the solver keeps its own mesh.
      </p>
    </>
  );
}
