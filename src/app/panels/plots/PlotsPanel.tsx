import { type ReactElement, useCallback, useEffect } from 'react';
import { caseOf } from '../../../cases';
import type { FlowSummary, Station } from '../../session/analysis-worker';
import { startRecording, useSummary } from '../../session/recorder';
import { parametersOf } from '../../session/succession';
import type { Parameters, Sample } from '../../state/journal';
import { useApp } from '../../state/store';
import { Note } from '../../ui/containers';
import { formatNumber } from '../../ui/format';
import { useLine } from '../line/line-store';
import { LineOverlay } from '../line/LineOverlay';
import { LinePlot } from '../line/LinePlot';
import { Plot } from '../plot/Plot';
import type { Series } from '../plot/series';
import { type FlowQuery, useFlowQuery, useIsCurrent } from '../shared/flow-query';
import { Figures } from '../shared/parts';
import { needsFlow, useSureScene, WithScene } from '../shared/WithScene';
import { Boundaries } from './Boundaries';
import { Polar } from './Polar';

const MOST_BODIES = 6;
const CP_LABEL = 'Cp (suction upward)';
const HISTORY_HEIGHT = 170;

function figuresByBody({ bodies = [], isPartOfBody }: FlowSummary): Record<string, string> {
  const shown = bodies.length > 1 ? bodies.slice(0, MOST_BODIES) : [];
  return Object.fromEntries(
    shown.map(({ name, lift, drag }) =>
      isPartOfBody
        ? [`Drag of ${name}`, drag.toFixed(4)]
        : [`Lift, drag of ${name}`, `${lift.toFixed(4)}, ${drag.toFixed(4)}`],
    ),
  );
}

/** An earlier run, by what was otherwise in it. */
function nameRun(parameters: Parameters, present: Parameters): string {
  const changed = Object.entries(parameters).filter(([name, value]) => present[name] !== value);
  return changed.length > 0 ? `with ${changed.map((pair) => pair.join(' ')).join(', ')}` : 'before';
}

function PressurePlot({ surface }: Pick<FlowSummary, 'surface'>): ReactElement {
  const bodies = [...new Set(surface.map(({ body }) => body))];
  const nameOf = (body: string): string =>
    bodies.length === 1 ? 'Cp' : bodies.indexOf(body) < MOST_BODIES ? body : 'The other bodies';
  return (
    <Plot
      title={`Pressure coefficient on the ${bodies.length === 1 ? 'body' : 'bodies'}`}
      x={{ label: 'x' }}
      y={{ label: CP_LABEL, reversed: true }}
      table={() => [
        ['series', 'x', CP_LABEL, 'y', 'z'],
        ...surface.map(({ body, x, cp, y, z = 0 }) => [bodies.length === 1 ? 'Cp' : body, x, cp, y, z]),
      ]}
      series={[...new Set(bodies.map(nameOf))].map((name) => ({
        name,
        mark: 'dots',
        points: surface.filter(({ body }) => nameOf(body) === name).map(({ x, cp }) => ({ x, y: cp })),
      }))}
    />
  );
}

function PlotAlongLine(): ReactElement {
  const scene = useSureScene();
  const { line } = useLine(scene);
  const stations = useFlowQuery(useCallback<FlowQuery<Station[]>>((analyst) => analyst.sample(line), [line]));
  const { field, gas } = caseOf(scene.settings);
  return (
    <>
      <LineOverlay line={line} />
      <LinePlot stations={stations} first={field} gas={gas} />
    </>
  );
}

function ResidualPlot({ tolerance }: { tolerance: number | undefined }): ReactElement {
  const history = useApp((state) => state.journal.history);
  const points = history.flatMap(({ steps, residual }) => (residual === undefined ? [] : { x: steps, y: residual }));
  const series: Series[] = [{ name: 'Residual', points }];
  if (tolerance !== undefined && points.length > 0) {
    series.push({
      name: 'Tolerance',
      reference: true,
      points: [0, points[points.length - 1].x].map((x) => ({ x, y: tolerance })),
    });
  }
  return (
    <Plot
      title="Residual history"
      x={{ label: 'Steps', whole: true }}
      y={{ label: 'Relative change per step', log: true }}
      series={series}
      empty="It fills in as the flow converges."
    />
  );
}

function FlowPlots(): ReactElement {
  const scene = useSureScene();
  useEffect(startRecording, []);
  const { stamp, summary: now } = useSummary();
  const [samples, earlier] = [useApp((state) => state.journal.samples), useApp((state) => state.journal.earlier)];
  if (!useIsCurrent(stamp) || !now) return <p className="muted">Reading the flow…</p>;

  const flowCase = caseOf(scene.settings);
  const isSteady = scene.solvable?.scheme.steady;
  const clock = { label: isSteady ? 'Steps' : 'Time', whole: isSteady };
  const history = (name: string, key: keyof Sample, of: readonly Sample[] = samples): Series => ({
    name,
    mark: of.length < 20 ? 'both' : 'line',
    points: of.map((sample) => ({ x: isSteady ? sample.steps : sample.time, y: sample[key] ?? NaN })),
  });
  const forces = now.isPartOfBody ? (['Drag'] as const) : (['Lift', 'Drag'] as const);
  const forcesOf = (of: readonly Sample[], run?: string): Series[] =>
    forces.map((name) => history(run ? `${name} ${run}` : name, name === 'Lift' ? 'lift' : 'drag', of));
  const earlierForces = earlier.flatMap((run, at) =>
    forcesOf(run.samples, nameRun(run.parameters, parametersOf(scene))).map((series, force): Series => ({
      ...series,
      mark: 'line',
      reference: true,
      color: 3 + 2 * at + force,
    })),
  );
  const hasBody = now.surface.length > 0;
  const hasError = samples.some(({ densityError }) => densityError !== undefined);
  return (
    <>
      <Figures
        values={{
          'Density error': now.densityError?.toExponential(2),
          'Lift coefficient': now.isPartOfBody ? undefined : now.lift?.toFixed(4),
          'Drag coefficient': now.drag?.toFixed(4),
          'Pressure drag': now.frictionDrag ? now.pressureDrag?.toFixed(4) : undefined,
          'Friction drag': now.frictionDrag ? now.frictionDrag.toFixed(4) : undefined,
          'Moment coefficient': now.isPartOfBody ? undefined : now.moment?.toFixed(4),
          'Reference length': now.referenceLength?.toPrecision(4),
          'Reference area': now.referenceArea?.toPrecision(4),
          ...figuresByBody(now),
          'Least density': formatNumber(now.minDensity, 4),
          'Least pressure': formatNumber(now.minPressure, 4),
          Mass: hasBody ? undefined : formatNumber(now.mass, 6),
        }}
      />
      {now.isPartOfBody && (
        <Note>
          The mesh holds only a part of the body, such as a half or a quarter. No lift is shown, since that of the rest
          would offset it. The drag is the part&apos;s own.
        </Note>
      )}
      {hasBody ? (
        <>
          {isSteady && flowCase.angle !== undefined && !now.isPartOfBody && <Polar />}
          <PressurePlot surface={now.surface} />
          <Plot
            title={now.isPartOfBody ? 'Drag' : 'Lift and drag'}
            x={clock}
            y={{ label: 'Coefficient' }}
            height={HISTORY_HEIGHT}
            series={[...forcesOf(samples), ...earlierForces]}
          />
        </>
      ) : (
        <PlotAlongLine />
      )}
      {hasError && (
        <Plot
          title="Error against the exact solution"
          x={clock}
          y={{ label: 'RMS error in density', log: true }}
          height={HISTORY_HEIGHT}
          series={[history('Error', 'densityError')]}
        />
      )}
      {isSteady && <ResidualPlot tolerance={flowCase.steady?.tolerance} />}
      <Boundaries />
      <p className="muted">
        {flowCase.exact &&
          now.densityError === undefined &&
          `The exact solution holds only until t = ${flowCase.exact?.until}. `}
        {hasBody || hasError
          ? `${hasBody ? 'Forces are' : 'The error is'} recorded from the first time that this panel is opened.`
          : !flowCase.exact && 'This case has no exact solution to measure an error against.'}
      </p>
    </>
  );
}

export default function PlotsPanel(): ReactElement {
  return <WithScene check={needsFlow} content={FlowPlots} />;
}
