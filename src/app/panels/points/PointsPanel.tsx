import type { Remote } from 'comlink';
import { Download } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { ORDER_LABELS } from '../../../coloring/options';
import type { LoadedMesh } from '../../../engine/prepare';
import { edgeStyle } from '../../../mesh/palette';
import { lendPicture } from '../../session/picture-actions';
import { stemOf } from '../../session/saving';
import { copyForWorker } from '../../session/transfer';
import { runInWorker } from '../../session/workers';
import { setView, showError } from '../../state/actions';
import { Button } from '../../ui/Button';
import { download } from '../../ui/download';
import { Select } from '../../ui/fields';
import { formatCount } from '../../ui/format';
import { BarChart } from '../plot/BarChart';
import { Figures } from '../shared/parts';
import { highlight, returnPicture } from '../shared/picture';
import { useSureScene, WithScene } from '../shared/WithScene';
import type { PointColoring, PointTasks } from './points.worker';

const LEAD =
  'A vertex-centered solver, such as SU2 or FUN3D, loops over edges and adds to the two points of each. So no point may have a ' +
  "color twice, which takes as many colors as the degree: the most edges at a point. Tait's own solver keeps its coloring for elements.";

type Method = 'minimal' | 'greedy';

function inWorker<Result>(work: (tasks: Remote<PointTasks>) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
  const worker = new Worker(new URL('./points.worker.ts', import.meta.url), { type: 'module' });
  return runInWorker<PointTasks, Result>(worker, work, signal);
}

/** Absent until the one for this very mesh and method is ready. */
function useColoring(source: LoadedMesh, method: Method, seed: number): PointColoring | undefined {
  const [found, setFound] = useState<{ source: LoadedMesh; key: string; coloring: PointColoring }>();
  const key = `${method} ${seed}`;
  useEffect(() => {
    const controller = new AbortController();
    inWorker(async (tasks) => tasks.color(await copyForWorker(source.mesh), { method, seed }), controller.signal).then(
      (coloring) => setFound({ source, key, coloring }),
      (error: unknown) => controller.signal.aborted || showError(error),
    );
    return () => controller.abort();
  }, [source, method, seed, key]);
  return found?.source === source && found.key === key ? found.coloring : undefined;
}

function Shown({ source: { mesh }, coloring }: { source: LoadedMesh; coloring: PointColoring }): ReactElement {
  const { statistics, ends, colors, picture, showsAll } = coloring;
  const { sidesPerColor } = statistics;
  const [color, setColor] = useState(1);
  // A color picked in the legend means other edges in each coloring, or none.
  useEffect(() => {
    setView({ isolate: 0 });
    return () => setView({ isolate: 0 });
  }, []);
  useEffect(() => {
    const caption = showsAll ? 'Colored for points' : `Colored for points: the edges of color ${color}`;
    lendPicture({ scene: { mesh, colors, picture }, caption });
    const [first, end] = [color - 1, color].map((count) =>
      sidesPerColor.slice(0, count).reduce((sum, size) => sum + size, 0),
    );
    if (!showsAll) highlight([{ edges: ends.subarray(2 * first, 2 * end), color: edgeStyle(color).hex, width: 3 }]);
    return returnPicture;
  }, [mesh, colors, picture, ends, sidesPerColor, showsAll, color]);
  return (
    <>
      {!showsAll && (
        <Select
          label="Color to show"
          help="The edges of one launch. No two of them share a point. Those of a part that is cut away stay in view."
          value={color}
          options={sidesPerColor.map((_, at) => ({ value: at + 1, label: String(at + 1) }))}
          onChange={setColor}
        />
      )}
      <Figures
        values={{
          Points: formatCount(statistics.points),
          Edges: formatCount(statistics.sides),
          Degree: formatCount(statistics.degree),
          Colors: formatCount(statistics.colors),
        }}
      />
      <BarChart
        title="Edges of each color"
        unit="Edges. A color that is nearly empty wastes a launch."
        kinds={[{ name: 'Edges' }]}
        groups={sidesPerColor.map((value, at) => ({ label: String(at + 1), bars: [{ value }] }))}
        format={formatCount}
      />
    </>
  );
}

function Points(): ReactElement {
  const scene = useSureScene();
  const { source } = scene.prepared;
  const { order, seed } = scene.settings;
  const [method, setMethod] = useState<Method>('minimal');
  const coloring = useColoring(source, method, seed);
  function save(extension: string): void {
    const name = `${stemOf(scene)}-points${extension}`;
    inWorker(async (tasks) => tasks.write(name, await copyForWorker(source), { method, order, seed })).then(
      (file) => download(name, file),
      showError,
    );
  }
  return (
    <>
      <Select<Method>
        label="Colors for points"
        help="The fewest colors, of even size, or the first that is free."
        value={method}
        options={[
          { value: 'minimal', label: 'The fewest, and even' },
          { value: 'greedy', label: 'Greedy' },
        ]}
        onChange={setMethod}
      />
      <div className="row">
        {['.npz', '.csv'].map((extension) => (
          <Button
            key={extension}
            label={`Save ${extension}`}
            help={`Save the edges color by color, in the order “${ORDER_LABELS[order]}”, with the mesh's own numbers.`}
            icon={Download}
            onClick={() => save(extension)}
          />
        ))}
      </div>
      {coloring ? <Shown source={source} coloring={coloring} /> : <p className="muted">Coloring the edges…</p>}
    </>
  );
}

export default function PointsPanel(): ReactElement {
  return <WithScene lead={LEAD} content={Points} />;
}
