import { Crosshair } from 'lucide-react';
import { type ReactElement, useEffect, useLayoutEffect, useState } from 'react';
import { ORDER_LABELS, ORDERS } from '../../../coloring/options';
import { countWarps, ELEMENTS_PER_LINE, WARP_SIZE, warpAccess } from '../../../coloring/traffic';
import { SETTING_HELP } from '../../../engine/settings';
import { countElements } from '../../../mesh/mesh';
import { edgeStyle } from '../../../mesh/palette';
import { applySettings } from '../../session/actions';
import type { RefinedLayout } from '../../session/analysis-worker';
import { lendPicture, picture, restoreCamera } from '../../session/picture-actions';
import { copyForWorker } from '../../session/transfer';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { Checkbox, Select, Slider } from '../../ui/fields';
import { formatCount } from '../../ui/format';
import { BarChart } from '../plot/BarChart';
import { Plot } from '../plot/Plot';
import type { Series } from '../plot/series';
import { type FlowQuery, useFlowQuery } from '../shared/flow-query';
import { Figures } from '../shared/parts';
import { highlight, returnPicture } from '../shared/picture';
import { useSureScene, WithScene } from '../shared/WithScene';
import { startInWorker } from '../worker/client';

const LEAD =
  `A warp of ${WARP_SIZE} threads takes ${WARP_SIZE} consecutive sides, and memory comes in lines of ${ELEMENTS_PER_LINE} elements. ` +
  'The fewer lines a warp touches, the less it waits. The picture shades each element by its place in memory.';

type Traffic = RefinedLayout['traffic'];

const SHADING = { values: 'index', label: 'Place in memory' } as const;

const addressSeries = (name: string, elements: readonly number[]): Series => ({
  name,
  mark: 'points',
  points: elements.map((element, thread) => ({ x: thread, y: element < 0 ? NaN : element })),
});

interface WarpProps {
  /** The mesh in use. It holds bulk data, so it comes by a function. */
  readonly read: () => Pick<RefinedLayout, 'mesh' | 'colorStart'>;
  readonly traffic: Traffic | undefined;
}

function Warp({ read, traffic }: WarpProps): ReactElement {
  const colored = read();
  const colors = Array.from(colored.colorStart.subarray(1), (_, at) => at + 1).filter(
    (each) => countWarps(colored, each) > 0,
  );
  const order = useApp((state) => state.settings.order);
  // The paper's renumbering makes color 1 perfect, so color 2 tells the orders apart.
  const [pickedColor, setColor] = useState(2);
  const [pickedWarp, setWarp] = useState<number>();
  const [showsAll, setShowsAll] = useState(true);
  const color = colors.findLast((each) => each <= pickedColor) ?? colors[0];
  const warps = countWarps(colored, color);
  const warp = Math.max(0, Math.min(pickedWarp ?? Math.floor(warps / 3), warps - 1));
  const { firstSide, left, right, leftLines, rightLines } = warpAccess(colored, color, warp);
  const sides = left.map((_, thread) => firstSide + thread);
  useEffect(() => {
    const elements = [...left, ...right].filter((element) => element >= 0);
    highlight([
      { elements, color: '#ffffff', width: 5 },
      { elements, color: '#171b22', width: 2 },
    ]);
    return () => highlight([]);
  });
  const lines = leftLines.length + rightLines.length;

  return (
    <>
      <div className="panel-columns">
        <Select
          label="Order"
          help={SETTING_HELP.order}
          value={order}
          options={ORDERS.map((value) => ({ value, label: ORDER_LABELS[value] }))}
          onChange={(value) => void applySettings({ order: value })}
        />
        <Select
          label="Color"
          help="Each color is one dispatch, cut into warps."
          value={color}
          options={colors.map((value) => ({ value, label: `${value}, ${edgeStyle(value).name}` }))}
          onChange={setColor}
        />
      </div>
      <Slider
        label={`Warp ${formatCount(warp + 1)}`}
        help={`Which of this color's ${formatCount(warps)} warps to show.`}
        min={1}
        max={warps}
        value={warp + 1}
        onChange={(value) => setWarp(value - 1)}
      />
      <Figures
        values={{
          'Lines, left elements': String(leftLines.length),
          'Lines, right elements': String(rightLines.length),
          'Lines per side': (lines / Math.max(1, left.length)).toFixed(2),
        }}
      />
      <Plot
        title="Addresses that this warp touches"
        x={{ label: 'Thread', whole: true }}
        y={{ label: 'Place in memory', whole: true, include: showsAll ? [0, countElements(colored.mesh) - 1] : [] }}
        series={[addressSeries('Left element', left), addressSeries('Right element', right)]}
      />
      <div className="row">
        <Button
          label="Find in the picture"
          help="Center the view on this warp's elements, which are outlined."
          icon={Crosshair}
          onClick={() => picture.reveal(sides)}
        />
        <Checkbox
          label="Span all of memory"
          help="Turn off to fit the plot to this warp's addresses."
          value={showsAll}
          onChange={setShowsAll}
        />
      </div>
      {traffic && (
        <BarChart
          title="Over all warps of this mesh"
          unit="Lines per side (a count, the same on any device)"
          kinds={[{ name: 'Lines per side' }]}
          groups={traffic.map(({ order: each, linesPerSide }) => ({
            label: ORDER_LABELS[each],
            bars: [{ value: linesPerSide }],
          }))}
          format={(value) => value.toFixed(2)}
        />
      )}
    </>
  );
}

function OnFixedMesh(): ReactElement {
  const { source, coloring, colored } = useSureScene().prepared;
  const [found, setFound] = useState<{ colors: Uint8Array; traffic: Traffic }>();
  const { colors } = coloring;
  useEffect(
    () =>
      startInWorker(async (tasks) =>
        setFound({ colors, traffic: await tasks.trafficOfOrders(await copyForWorker(source.mesh), colors) }),
      ),
    [source, colors],
  );
  // Before `Warp` marks its elements, since a new mesh in the picture clears the marks.
  useLayoutEffect(() => lendPicture({ shading: SHADING, caption: 'Places in memory' }), [colored]);
  return <Warp read={() => colored} traffic={found?.colors === colors ? found.traffic : undefined} />;
}

const layOut: FlowQuery<RefinedLayout> = (analyst) => analyst.layOutRefined();

function OnRefinedMesh(): ReactElement {
  const layout = useFlowQuery(layOut);
  useLayoutEffect(() => {
    if (!layout) return;
    const caption = `Places in memory, of the ${formatCount(countElements(layout.mesh))} elements in use`;
    lendPicture({ scene: layout, shading: SHADING, caption });
  }, [layout]);
  return layout ? <Warp read={() => layout} traffic={layout.traffic} /> : <p className="muted">Reading the mesh…</p>;
}

function Addresses(): ReactElement {
  useEffect(
    () => () => {
      returnPicture();
      // Undoes "Find in the picture".
      restoreCamera();
    },
    [],
  );
  return useSureScene().solvable?.scheme.adapt ? <OnRefinedMesh /> : <OnFixedMesh />;
}

export default function WarpPanel(): ReactElement {
  return <WithScene lead={LEAD} content={Addresses} />;
}
