import { Check, Copy, Download } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { type Comparison, fastestRow } from '../../../lab/comparison';
import { conclude, creditRivals, describeControl } from '../../../lab/conclusion';
import { type Configuration, CONFIGURATION_KEYS, labelRow } from '../../../lab/configurations';
import { comparisonsToCsv, comparisonToJson } from '../../../lab/export';
import { PAPER_SETUP } from '../../../lab/paper-timings';
import { comparisonToMarkdown, describeMethod } from '../../../lab/report';
import { ATOMIC_CAVEAT } from '../../../lab/warnings';
import { applySettings } from '../../session/actions';
import { showError } from '../../state/actions';
import { type Scene, useScene } from '../../state/scene';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { Note } from '../../ui/containers';
import { download } from '../../ui/download';
import { Select } from '../../ui/fields';
import { problemKey } from '../shared/scene-key';
import { Causes } from './Causes';
import { Kernels } from './Kernels';
import { type LabResult, setBaseline, useLab, useLabResult } from './lab-store';
import { headOf, nameConfiguration } from './names';
import { Refusal } from './Refusal';
import { listRows, SpeedupChart, Timings } from './Timings';

/** A device on which the chosen row could not run keeps its own baseline. */
function rebase(comparison: Comparison, place: number): Comparison {
  const baseline = comparison.rows.findIndex((row) => row.place === place);
  return baseline < 0 ? comparison : { ...comparison, baseline };
}

/** The fastest row's coloring, order and strategy, and its layout and degree only where the rows differ in them. */
function fastestSettings({ rows }: Comparison): Partial<Configuration> {
  const fastest = fastestRow(rows);
  const isChosen = (key: keyof Configuration): boolean =>
    (key !== 'layout' && key !== 'degree') || rows.some((row) => row[key] !== fastest[key]);
  return Object.fromEntries(CONFIGURATION_KEYS.filter(isChosen).map((key) => [key, fastest[key]]));
}

async function copy(text: string): Promise<void> {
  if (navigator.clipboard) await navigator.clipboard.writeText(text);
  else download('tait-timings.md', text);
}

function Actions({
  comparisons,
  scene,
  isStale,
}: {
  comparisons: Comparison[];
  scene: Scene;
  isStale: boolean;
}): ReactElement {
  const [copied, setCopied] = useState<Comparison[]>();
  const backend = useApp((state) => state.backend);
  const inUse = comparisons.find((comparison) => comparison.backend === backend) ?? comparisons[0];
  const patch = fastestSettings(inUse);
  const isApplied = CONFIGURATION_KEYS.every((key) => !(key in patch) || patch[key] === scene.settings[key]);
  const saveJson = (): void => {
    const [first, ...others] = comparisons.map(comparisonToJson);
    download('tait-timings.json', JSON.stringify({ ...first, others }, null, 2));
  };
  return (
    <div className="row">
      <Button
        label="Copy result"
        help="Copy the tables as Markdown, with the device's name, for an issue or a paper."
        icon={copied === comparisons ? Check : Copy}
        onClick={() =>
          copy(comparisons.map(comparisonToMarkdown).join('\n---\n\n')).then(() => setCopied(comparisons), showError)
        }
      />
      <Button
        label={isApplied ? 'The fastest is in use' : 'Apply the fastest'}
        help={`Switch the solver to ${labelRow(fastestRow(inUse.rows), inUse.rows)}, keeping the flow.`}
        disabled={isStale || isApplied}
        onClick={() => void applySettings(patch)}
      />
      <Button
        label="Save CSV"
        help="Save every figure, with the adapter's name, for a spreadsheet."
        icon={Download}
        onClick={() => download('tait-timings.csv', comparisonsToCsv(comparisons))}
      />
      <Button
        label="Save JSON"
        help="Save every figure and sample, with the adapter's name."
        icon={Download}
        onClick={saveJson}
      />
      <span className="visually-hidden" aria-live="polite">
        {copied === comparisons && 'Copied'}
      </span>
    </div>
  );
}

/** What a reader must know of one device's figures. */
function Remarks({ comparison }: { comparison: Comparison }): ReactElement {
  const { warnings, skipped } = comparison;
  return (
    <>
      <p className="muted">
        {describeMethod(comparison)} <strong>{describeControl(comparison)}</strong>
      </p>
      {warnings.length > 0 && <Note warning>{warnings.join(' ')}</Note>}
      {skipped.map(({ configuration, reason, details }, at) => (
        <Refusal
          key={at}
          reason={`Left out on ${headOf(comparison)}: ${nameConfiguration(configuration)}. ${reason}`}
          details={details}
        />
      ))}
    </>
  );
}

function Measured({ result, scene }: { result: LabResult; scene: Scene }): ReactElement {
  const place = useLab((state) => state.baseline);
  const comparisons = useMemo(() => result.comparisons.map((comparison) => rebase(comparison, place)), [result, place]);
  const [first] = comparisons;
  const rows = listRows(comparisons);
  const isStale =
    result.problem !== undefined &&
    (result.problem !== problemKey(scene) || !rows.some((row) => row.degree === scene.settings.degree));
  // A software adapter's timings are no answer, unless they are all that there is.
  const answering = comparisons.filter(({ backend, software }, at) => at === 0 || backend === 'cpu' || !software);
  const isSettled = comparisons.every(({ ending }) => ending);
  return (
    <>
      {isStale && <Note warning>Out of date: the mesh or the solver has changed since these were measured.</Note>}
      <div className="lab-verdict" role="status" aria-busy={!isSettled}>
        {!isStale &&
          answering.map((comparison) => (
            <p key={comparison.backend}>{[conclude(comparison), ...creditRivals(comparison)].join(' ')}</p>
          ))}
      </div>
      <Timings comparisons={comparisons} />
      {comparisons.map((comparison) => (
        <Remarks key={comparison.backend} comparison={comparison} />
      ))}
      {first.rounds > 0 && (
        <Actions comparisons={comparisons.filter(({ rounds }) => rounds > 0)} scene={scene} isStale={isStale} />
      )}
      <Select
        label="Baseline"
        help="The configuration that the others are set against."
        value={first.rows[first.baseline].place}
        options={rows.map((row) => ({ value: row.place, label: labelRow(row, rows) }))}
        onChange={setBaseline}
      />
      <SpeedupChart comparisons={comparisons} />
      {comparisons.map((comparison) => (
        <Causes key={comparison.backend} comparison={comparison} />
      ))}
      <div className="stack muted">
        {result.wasDisturbed && (
          <p>The tab was hidden or the settings changed meanwhile. Any sample that this touched was taken again.</p>
        )}
        {rows.some((row) => row.surface === 'atomic') && <p>{ATOMIC_CAVEAT}</p>}
        <p>The paper&apos;s figures are as published, not measured here. {PAPER_SETUP}.</p>
      </div>
      {comparisons.map((comparison) => (
        <Kernels key={comparison.backend} comparison={comparison} />
      ))}
    </>
  );
}

export function Results(): ReactElement | undefined {
  const scene = useScene();
  const { result, stopNote } = useLabResult();
  if (!result || !scene) return undefined;
  return (
    <>
      {stopNote && <Note>{stopNote}</Note>}
      {result.failures.map((failure) => (
        <Refusal key={failure.reason} {...failure} />
      ))}
      {result.comparisons.length > 0 && <Measured result={result} scene={scene} />}
    </>
  );
}
