import { Crosshair } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { type Order, ORDER_LABELS, ORDERS } from '../../../coloring/options';
import { countWarps, ELEMENTS_PER_LINE, WARP_SIZE, warpAccess } from '../../../coloring/traffic';
import { SETTING_HELP } from '../../../engine/settings';
import { edgeStyle } from '../../../mesh/palette';
import { applySettings } from '../../session/actions';
import { picture, restoreCamera } from '../../session/picture-actions';
import { copyForWorker } from '../../session/transfer';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { Checkbox, Select, Slider } from '../../ui/fields';
import { formatCount } from '../../ui/format';
import { BarChart } from '../plot/BarChart';
import { Plot } from '../plot/Plot';
import type { Series } from '../plot/series';
import { Figures } from '../shared/parts';
import { highlight, useViewSetting } from '../shared/picture';
import { useSureScene, WithScene } from '../shared/WithScene';
import { startInWorker } from '../worker/client';

const LEAD =
  `A warp of ${WARP_SIZE} threads takes ${WARP_SIZE} consecutive sides, and memory comes in lines of ${ELEMENTS_PER_LINE} elements. ` +
  'The fewer lines a warp touches, the less it waits. The picture shades each element by its place in memory.';

function TrafficOfOrders(): ReactElement | undefined {
  const { source, coloring } = useSureScene().prepared;
  const [traffic, setTraffic] = useState<{ order: Order; linesPerSide: number }[]>();
  useEffect(
    () =>
      startInWorker(async (tasks) =>
        setTraffic(await tasks.trafficOfOrders(await copyForWorker(source.mesh), coloring.colors)),
      ),
    [source, coloring],
  );
  return (
    traffic && (
      <BarChart
        title="Over all warps of this mesh"
        unit="Lines per side (a count, the same on any device)"
        kinds={[{ name: 'Lines per side' }]}
        groups={traffic.map(({ order, linesPerSide }) => ({
          label: ORDER_LABELS[order],
          bars: [{ value: linesPerSide }],
        }))}
        format={(lines) => lines.toFixed(2)}
      />
    )
  );
}

const addressSeries = (name: string, elements: readonly number[]): Series => ({
  name,
  mark: 'points',
  points: elements.map((element, thread) => ({ x: thread, y: element < 0 ? NaN : element })),
});

function Warp(): ReactElement {
  const { colored, statistics } = useSureScene().prepared;
  const order = useApp((state) => state.settings.order);
  // The paper's renumbering makes color 1 perfect, so color 2 tells the orders apart.
  const [pickedColor, setColor] = useState(2);
  const [pickedWarp, setWarp] = useState<number>();
  const [showsAll, setShowsAll] = useState(true);
  const color = Math.min(pickedColor, statistics.colors);
  const warps = countWarps(colored, color);
  const warp = Math.max(0, Math.min(pickedWarp ?? Math.floor(warps / 3), warps - 1));
  const { firstSide, left, right, leftLines, rightLines } = useMemo(
    () => warpAccess(colored, color, warp),
    [colored, color, warp],
  );
  const sides = useMemo(() => left.map((_, thread) => firstSide + thread), [left, firstSide]);
  useViewSetting('shade', 'memory');
  // Undoes "Find in the picture".
  useEffect(() => () => restoreCamera(), []);
  useEffect(() => {
    const elements = [...left, ...right].filter((element) => element >= 0);
    highlight([
      { elements, color: '#ffffff', width: 5 },
      { elements, color: '#171b22', width: 2 },
    ]);
    return () => highlight([]);
  }, [left, right]);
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
          options={statistics.sidesPerColor.map((_, at) => ({
            value: at + 1,
            label: `${at + 1}, ${edgeStyle(at + 1).name}`,
          }))}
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
        y={{ label: 'Place in memory', whole: true, include: showsAll ? [0, statistics.elements - 1] : [] }}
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
      <TrafficOfOrders />
    </>
  );
}

export default function WarpPanel(): ReactElement {
  return <WithScene lead={LEAD} content={Warp} />;
}
