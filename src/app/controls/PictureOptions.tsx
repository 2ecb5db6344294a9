import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { COLOR_MAPS } from '../../view/color-maps';
import type { Range } from '../../view/pictures/space';
import { openPanel, setView, showError } from '../state/actions';
import { useApp } from '../state/store';
import { MAX_CONTOURS } from '../state/view-settings';
import { Fold } from '../ui/containers';
import { Checkbox, NumberField, Select, Slider } from '../ui/fields';

const MAP_OPTIONS = [
  { value: 'auto' as const, label: "The field's own" },
  ...COLOR_MAPS.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) })),
];

function setRange(low: number, high: number): void {
  if (low < high) setView({ range: [low, high] });
  else showError(`The low end of the range must be below the high end, and ${low} is not below ${high}.`);
}

function RangeControls(): ReactElement {
  const range = useApp((state) => state.view.range);
  const rangeShown = (): Range => {
    const [low, high] = useApp.getState().scale?.range.map((end) => Number(end.toPrecision(4))) ?? [0, 1];
    return low < high ? [low, high] : [low - 1, low + 1];
  };
  return (
    <>
      <Checkbox
        label="Fixed range"
        help="Keep the color bar's ends where they are, so that pictures at different times can be compared."
        value={range !== 'auto'}
        onChange={(isFixed) => setView({ range: isFixed ? rangeShown() : 'auto' })}
      />
      {range !== 'auto' && (
        <>
          <NumberField
            label="From"
            help="The value at the low end of the color bar."
            value={range[0]}
            onChange={(low) => setRange(low, range[1])}
          />
          <NumberField
            label="To"
            help="The value at the high end of the color bar."
            value={range[1]}
            onChange={(high) => setRange(range[0], high)}
          />
        </>
      )}
    </>
  );
}

export function PictureOptions(): ReactElement {
  const { colorMap, contours, shade, patterns, graph } = useApp(
    useShallow(({ view }) => ({ ...view, camera: undefined })),
  );
  const isForPoints = useApp((state) => state.panel === 'points');
  return (
    <Fold
      title="Picture"
      help="Color maps, contours, the range, shading by memory position, the connectivity graph, and the coloring for points."
    >
      <Select
        label="Color map"
        help="The colors of the flow, from low to high."
        options={MAP_OPTIONS}
        value={colorMap}
        onChange={(chosen) => setView({ colorMap: chosen })}
      />
      <Slider
        label={`Contours${contours ? ` (${contours})` : ''}`}
        help="How many contour intervals span the range; none at the far left."
        {...{ min: 0, max: MAX_CONTOURS, step: 1 }}
        value={contours}
        onChange={(count) => setView({ contours: count })}
      />
      <RangeControls />
      <Select
        label="Fill by"
        help="Fill the elements by their place in memory or their level of refinement, in place of the flow."
        options={[
          { value: 'none', label: 'The flow' },
          { value: 'memory', label: 'Place in memory' },
          { value: 'level', label: 'Refinement level' },
        ]}
        value={shade}
        onChange={(chosen) => setView({ shade: chosen })}
      />
      <Select
        label="Dashes"
        help="Each color has its own dashes, to tell edges apart without color."
        options={[
          { value: 'auto', label: 'When zoomed in' },
          { value: 'on', label: 'Always' },
          { value: 'off', label: 'Never' },
        ]}
        value={patterns}
        onChange={(chosen) => setView({ patterns: chosen })}
      />
      <Select
        label="Color for"
        help="No element has a color twice among its sides, or no point among its edges, as a vertex-centered solver needs."
        options={[
          { value: 'elements', label: 'Elements' },
          { value: 'points', label: 'Points' },
        ]}
        value={isForPoints ? 'points' : 'elements'}
        onChange={(chosen) => openPanel(chosen === 'points' ? chosen : undefined)}
      />
      <Checkbox
        label="Connectivity graph"
        help="Draw the graph that is colored: a node for each element, and a link for each side."
        value={graph}
        onChange={(isOn) => setView({ graph: isOn })}
      />
    </Fold>
  );
}
