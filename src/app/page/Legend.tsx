import type { ReactElement } from 'react';
import { edgeStyle } from '../../mesh/palette';
import { useScene } from '../session/scene';
import { setView, useApp } from '../store';
import { formatCount } from '../ui/format';
import { layersOf } from '../view-settings';

const SWATCH_WIDTH = 3;

/** A color's line, with the dashes that tell it apart without color. */
export function Swatch({ color }: { readonly color: number }): ReactElement {
  const { hex, dash } = edgeStyle(color);
  const dashes = dash.map((length) => length * SWATCH_WIDTH).join(' ');
  return (
    <svg className="swatch" width={30} height={8} aria-hidden>
      <path d="M0 4h30" stroke={hex} strokeWidth={SWATCH_WIDTH} strokeDasharray={dashes} />
    </svg>
  );
}

export function Legend(): ReactElement {
  const own = useScene()?.prepared.statistics.sidesPerColor;
  const counts = useApp(({ borrowed, refinedSides }) => (borrowed ? borrowed.sidesPerColor : refinedSides)) ?? own;
  const isolated = useApp((state) => state.view.isolate);
  const showsFlowOnly = useApp((state) => layersOf(state) === 'flow');
  const isolate = (color: number): void =>
    setView({ isolate: color === isolated ? 0 : color, ...(showsFlowOnly && { show: 'both' }) });
  return (
    <div className="legend" role="group" aria-label="Edge colors" data-tour="legend">
      {counts?.map((count, index) => {
        const color = index + 1;
        return (
          <button
            key={color}
            type="button"
            className="button quiet"
            aria-label={`Color ${color}: ${formatCount(count)} sides`}
            aria-pressed={color === isolated}
            title={`Show color ${color} (${edgeStyle(color).name}) alone: the sides of one dispatch. Press again for all.`}
            onClick={() => isolate(color)}
          >
            <Swatch color={color} />
            <strong>{color}</strong>
            <span className="muted">{formatCount(count)}</span>
          </button>
        );
      })}
    </div>
  );
}
