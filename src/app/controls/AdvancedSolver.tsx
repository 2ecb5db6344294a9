import type { ReactElement } from 'react';
import { SETTING_HELP } from '../../engine/settings';
import { applySettings } from '../session/actions';
import { setView } from '../state/actions';
import { useScene } from '../state/scene';
import { useApp } from '../state/store';
import { Fold } from '../ui/containers';
import { Checkbox, Select } from '../ui/fields';
import { ExecutionFacts } from './ExecutionFacts';
import { SettingNumber, SettingSelect } from './SettingFields';

const ALL_CORES = 0;

function CpuSettings(): ReactElement {
  const isOnCpu = useApp((state) => state.backend === 'cpu');
  const precision = useApp((state) => state.settings.precision);
  const threads = useApp((state) => state.settings.threads) ?? ALL_CORES;
  // A link from a larger machine may ask for more threads than this one has cores.
  const upToCores = Array.from({ length: navigator.hardwareConcurrency + 1 }, (_, count) => count);
  const counts = [...new Set([...upToCores, threads])];
  return (
    <>
      <Select
        label="Precision"
        help="The CPU's arithmetic. A GPU has only f32."
        options={[
          { value: 'f32', label: 'f32' },
          { value: 'f64', label: 'f64' },
        ]}
        value={precision !== 'auto' ? precision : isOnCpu ? 'f64' : 'f32'}
        disabled={!isOnCpu}
        onChange={(chosen) => void applySettings({ backend: 'cpu', precision: chosen })}
      />
      <Select
        label="Threads"
        help={SETTING_HELP.threads}
        options={counts.map((value) => ({ value, label: value === ALL_CORES ? 'One per core' : String(value) }))}
        value={threads}
        disabled={!isOnCpu}
        onChange={(chosen) => void applySettings({ threads: chosen === ALL_CORES ? undefined : chosen })}
      />
    </>
  );
}

export function AdvancedSolver(): ReactElement {
  const isAdaptive = useApp((state) => state.settings.adapt > 0);
  const paced = useApp((state) => state.view.paced);
  const isOpened = useApp((state) => state.source !== undefined);
  const scene = useScene();
  const budget = scene?.solvable?.scheme.budget;
  const hasQuads = scene?.prepared.statistics.kind === 'quad' || scene?.prepared.statistics.kind === 'hybrid';
  return (
    <Fold
      title="Advanced"
      help="The coloring method, the way around the race, the memory layout, the CPU's threads and the numerical scheme."
    >
      <SettingSelect name="method" />
      <SettingSelect name="order" />
      <SettingSelect name="surface" />
      <SettingSelect name="layout" />
      <CpuSettings />
      {hasQuads && <SettingSelect name="quads" />}
      <SettingSelect name="sides" />
      {isOpened && <SettingSelect name="layers" />}
      <SettingSelect name="flux" />
      <SettingSelect name="limiter" />
      <SettingSelect name="accelerate" />
      <SettingNumber name="cfl" label="CFL" />
      <SettingNumber name="budget" label="Budget" fallback={budget} disabled={!isAdaptive} />
      <SettingNumber name="seed" label="Seed" />
      <Checkbox
        label="Slow a fast run enough to watch"
        help="Stretch a case that would be over in a blink to about 8 seconds. The flow and the cost per step stay the same."
        value={paced}
        onChange={(isOn) => setView({ paced: isOn })}
      />
      <ExecutionFacts />
    </Fold>
  );
}
