import { Timer } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { useScene } from '../../state/scene';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { Fold } from '../../ui/containers';
import { Select } from '../../ui/fields';
import { Obstacle, PanelBody } from '../shared/parts';
import { Configurations } from './Configurations';
import { answerRequest, labJob, type LabOptions, measure, setOptions, useLab, useLabResult } from './lab-store';
import { Results } from './Results';
import { Sweep } from './Sweep';
import './lab.css';

const LEAD =
  "Repeats the paper's experiment on this device: 5 colors against 3, in each order, on a mesh large enough to be " +
  'bound by memory. Your own run waits meanwhile, and stays as it is.';

function Sampling(): ReactElement {
  const { devices, seconds } = useLab();
  const hasGpu = useApp((state) => state.adapter !== 'none');
  return (
    <Fold title="Devices and time" help="Choose where to measure, and for how long.">
      {hasGpu && (
        <Select<LabOptions['devices']>
          label="Devices"
          help="They take turns, so that neither disturbs the other."
          value={devices}
          options={[
            { value: 'both', label: 'WebGPU and the CPU' },
            { value: 'gpu', label: 'WebGPU alone' },
            { value: 'cpu', label: 'The CPU alone' },
          ]}
          onChange={(value) => setOptions({ devices: value })}
        />
      )}
      <Select<number>
        label="Time allowed"
        help="For each device. Sampling ends sooner if every row is decided."
        value={seconds}
        options={[5, 40, 240].map((value) => ({ value, label: `${value} seconds` }))}
        onChange={(value) => setOptions({ seconds: value })}
      />
    </Fold>
  );
}

export default function LabPanel(): ReactElement {
  const requests = useApp((state) => state.compareRequests);
  const { mesh } = useLab();
  const { result } = useLabResult();
  const unsolvable = useScene()?.unsolvable;
  const obstacle = mesh === 'own' ? unsolvable : undefined;
  const isBusy = labJob.useIsBusy();

  const progress = useRef<HTMLDivElement>(null);

  useEffect(() => {
    // From here the next tab is Cancel. On Cancel itself, a second press of the key would end the work.
    if (requests > 0 && document.activeElement?.closest('[data-tour="compare"]'))
      progress.current?.focus({ preventScroll: true });
    answerRequest(requests);
  }, [requests]);

  function chooseMesh(value: LabOptions['mesh']): void {
    setOptions({ mesh: value });
    if ((isBusy || result) && !(value === 'own' && unsolvable)) measure();
  }

  return (
    <PanelBody lead={result ? undefined : LEAD}>
      {obstacle && <Obstacle reason={obstacle} />}
      <div className="row">
        <Button
          label={result ? 'Measure again' : 'Measure'}
          help="Time the configurations listed below."
          icon={Timer}
          variant="primary"
          disabled={Boolean(obstacle)}
          onClick={measure}
        />
        <Select<LabOptions['mesh']>
          label="Time on"
          help="The paper's flow on a mesh of its size, or a copy of your own flow on your mesh."
          value={mesh}
          options={[
            { value: 'paper', label: "The paper's case" },
            { value: 'own', label: 'Your mesh and flow' },
          ]}
          onChange={chooseMesh}
        />
      </div>
      <div ref={progress} className="lab-progress" role="group" aria-label="Progress" tabIndex={-1}>
        <labJob.Progress />
      </div>
      <Results />
      <Configurations />
      <Sampling />
      <Sweep />
    </PanelBody>
  );
}
