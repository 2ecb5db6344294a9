import type { ReactElement } from 'react';
import { MAX_ADAPT_LEVELS } from '../../../dg/adapt/policy';
import { SETTING_HELP } from '../../../engine/settings';
import { countElements } from '../../../mesh/mesh';
import { applySettings } from '../../session/actions';
import { setView } from '../../state/actions';
import { useApp } from '../../state/store';
import { Note } from '../../ui/containers';
import { Checkbox, Select } from '../../ui/fields';
import { formatCount } from '../../ui/format';
import { Plot } from '../plot/Plot';
import { Figures, formatPercent, type Remedy, RemedyButton } from '../shared/parts';
import { useSureScene } from '../shared/WithScene';

const LEVELS = Array.from({ length: MAX_ADAPT_LEVELS + 1 }, (_, value) => ({
  value,
  label: value === 0 ? 'None' : String(value),
}));
const EXAMPLE: Remedy = {
  label: 'Load an example',
  help: 'The double Mach reflection on 1,000 triangles, with two levels.',
  settings: { case: 'double-mach', mesh: 1000, method: 'minimal', adapt: 2 },
};

/** The element count over time, and the work saved against a mesh that is as fine everywhere. */
export function AdaptiveRun(): ReactElement {
  const { solvable, settings } = useSureScene();
  const progress = useApp((state) => state.progress);
  const history = useApp((state) => state.journal.history);
  const shade = useApp((state) => state.view.shade);
  const levels = (
    <Select
      label="Most levels"
      help={SETTING_HELP.adapt}
      value={settings.adapt}
      options={LEVELS}
      onChange={(adapt) => void applySettings({ adapt })}
    />
  );
  if (settings.adapt === 0 || !solvable || !progress) {
    return (
      <>
        {levels}
        <Note>
          With one level or more, the mesh refines around shocks as they move, and coarsens behind them. Start from a
          coarse mesh.
        </Note>
        <div className="row">
          <RemedyButton {...EXAMPLE} />
        </div>
      </>
    );
  }

  const { steady } = solvable.scheme;
  const uniform = countElements(solvable.problem.mesh) * 4 ** settings.adapt;
  const [first = progress] = history;
  const steps = progress.steps - first.steps;
  const points = history.map((sample) => ({ x: steady ? sample.steps : sample.time, y: sample.elements }));
  const uniformPoints = points
    .filter((_, at) => at === 0 || at === points.length - 1)
    .map(({ x }) => ({ x, y: uniform }));
  return (
    <>
      {levels}
      <Checkbox
        label="Shade by level"
        help="Fill each triangle by how often it was split."
        value={shade === 'level'}
        onChange={(isOn) => setView({ shade: isOn ? 'level' : 'none' })}
      />
      <Figures
        values={{
          'Elements now': formatCount(progress.elements),
          'Uniform mesh': formatCount(uniform),
          'Work saved':
            steps > 0 ? formatPercent(1 - (progress.elementSteps - first.elementSteps) / (steps * uniform)) : '–',
        }}
      />
      {progress.budgetReached && (
        <Note warning>The element budget is reached, so some shocks are not refined in full.</Note>
      )}
      <Plot
        title="Elements over time"
        x={{ label: steady ? 'Steps' : 'Time', whole: steady }}
        y={{ label: 'Elements', include: [0] }}
        series={[
          { name: 'Adaptive', points, mark: points.length < 2 ? 'points' : 'line' },
          { name: 'Uniform at the finest level', points: uniformPoints, reference: true },
        ]}
      />
      <p className="muted">
        Work is elements summed over steps, against a mesh split{' '}
        {settings.adapt === 1 ? 'once' : `${settings.adapt} times`} everywhere that takes the same steps. It leaves out
        the cost of adapting.
      </p>
    </>
  );
}
