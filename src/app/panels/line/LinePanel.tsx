import { PenLine } from 'lucide-react';
import { type ReactElement, useCallback, useEffect, useEffectEvent, useState } from 'react';
import { caseOf } from '../../../cases';
import type { Line } from '../../../dg/analysis/sample';
import { setTool } from '../../state/actions';
import { Button } from '../../ui/Button';
import { NumberField } from '../../ui/fields';
import { type FlowQuery, useFlowQuery } from '../shared/flow-query';
import { needsFlow, useSureScene, WithScene } from '../shared/WithScene';
import type { Station } from '../../session/analysis-worker';
import { setLine, useLine } from './line-store';
import { createLineTool } from './line-tool';
import { LineOverlay } from './LineOverlay';
import { LinePlot } from './LinePlot';

const COORDINATES = { x0: 'x of A', y0: 'y of A', z0: 'z of A', x1: 'x of B', y1: 'y of B', z1: 'z of B' } as const;

function LineProbe(): ReactElement {
  const scene = useSureScene();
  const { field, gas } = caseOf(scene.settings);
  const { line, isDrawn } = useLine(scene);
  const { planar } = scene.prepared.source.mesh;
  const [wantsToDraw, setDrawing] = useState(true);
  const isDrawing = wantsToDraw && planar;
  const stations = useFlowQuery(useCallback<FlowQuery<Station[]>>((analyst) => analyst.sample(line), [line]));
  const currentLine = useEffectEvent(() => line);
  const draw = useEffectEvent((next: Line) => setLine(scene, next));
  useEffect(() => {
    if (!isDrawing) return undefined;
    setTool(
      createLineTool(
        () => currentLine(),
        (next) => draw(next),
      ),
    );
    return () => setTool(undefined);
  }, [isDrawing]);
  const isPartlyOutside = stations?.some(({ computed }) => computed) && stations.some(({ computed }) => !computed);

  return (
    <>
      <LineOverlay line={line} />
      <LinePlot stations={stations} first={field} gas={gas} />
      {!planar && <p className="muted">Drawing needs a planar mesh. Type the ends of the line.</p>}
      {isPartlyOutside && <p className="muted">The plot has a gap where the line is outside the mesh.</p>}
      <div className="panel-columns">
        {(Object.keys(COORDINATES) as (keyof Line)[])
          .filter((key) => key in line)
          .map((key) => (
            <NumberField
              key={key}
              label={COORDINATES[key]}
              help="A coordinate of one end of the line, in the mesh's units."
              value={line[key] ?? 0}
              onChange={(value) => setLine(scene, { ...line, [key]: value })}
            />
          ))}
      </div>
      <div className="row">
        <Button
          label="Draw"
          help="While this is on, dragging draws the line, and Shift keeps it level or upright. Turn it off to pan."
          icon={PenLine}
          pressed={isDrawing}
          disabled={!planar}
          onClick={() => setDrawing(!isDrawing)}
        />
        <Button
          label="Default line"
          help="Go back to the line that this case starts with."
          disabled={!isDrawn}
          onClick={() => setLine(scene, undefined)}
        />
      </div>
    </>
  );
}

export default function LinePanel(): ReactElement {
  return (
    <WithScene
      lead="Drag on the picture to draw a line, or type its ends. The plot follows the flow as it moves."
      check={needsFlow}
      content={LineProbe}
    />
  );
}
