import { type ReactElement, useEffect, useState } from 'react';
import { needsColoring } from '../../../lab/configurations';
import { type Footprint, type Footprints, measureMemory, memorySavedTable, PAPER_SIDES } from '../../../lab/memory';
import { currentGpu } from '../../session/actions';
import { copyForWorker } from '../../session/transfer';
import { useScene } from '../../state/scene';
import { useApp } from '../../state/store';
import { formatBytes, formatCount } from '../../ui/format';
import { inLabWorker } from '../lab/devices';
import { readWorkload } from '../lab/lab-store';
import { Refusal } from '../lab/Refusal';
import { createJob } from '../shared/job';
import { DataTable, Figures, formatPercent, Obstacle, PanelBody } from '../shared/parts';

const job = createJob('memory');
const LEAD =
  'Without colors, each side stores its result in a buffer for its elements to gather. With them, it adds straight into its elements, and the buffer goes.';

interface Allocation extends Footprints {
  readonly elements: number;
  readonly degree: number;
  readonly device: string;
  /** Adaptive runs: the step of the mesh that was measured, and the elements that the solvers have room for. */
  readonly refined?: { readonly steps: number; readonly budget: number };
}

function useAllocation(): Allocation | undefined {
  // A mesh that adapts is measured again wherever its run comes to rest.
  const version = useApp(
    ({ sceneVersion, refinedSides, running, progress }) =>
      `${sceneVersion} ${refinedSides && !running ? progress?.elements : ''}`,
  );
  const [measured, setMeasured] = useState<Allocation & { version: string }>();
  useEffect(() => {
    job.start('Allocating each solver', async ({ scene, signal }) => {
      if (!scene.solvable) return;
      const { settings } = scene;
      const gpu = useApp.getState().backend === 'cpu' ? undefined : currentGpu();
      const device = { gpu, precision: settings.precision, threads: settings.threads };
      const subject = { ...(await readWorkload(scene)), colored: scene.solvable.colored };
      const footprints = await (gpu
        ? measureMemory(device, subject, settings)
        : inLabWorker(signal, async (tasks) => tasks.measureMemory(device, await copyForWorker(subject), settings)));
      const { elements, steps } = subject.flow.progress;
      const { adapt, budget } = subject.scheme;
      const refined = adapt > 0 ? { steps, budget } : undefined;
      const facts = { elements, degree: settings.degree, device: gpu ? 'WebGPU' : 'the CPU', refined, version };
      if (!signal.aborted) setMeasured({ ...footprints, ...facts });
    });
  }, [version]);
  return measured?.version === version ? measured : undefined;
}

/** Which strategy has the least of something, and whether that took a coloring. */
function nameLeast(measured: readonly Footprint[], key: 'bytes' | 'bytesPerElementStage'): string {
  const least = Math.min(...measured.map((one) => one[key]));
  // A few kilobytes of constants make no winner.
  const winners = measured.filter((one) => one[key] <= 1.005 * least).map(({ surface }) => surface);
  const names = new Intl.ListFormat('en').format(winners);
  if (winners.some(needsColoring)) return names;
  return `${names}, which ${winners.length === 1 ? 'needs' : 'need'} no coloring`;
}

function Allocated({
  measured,
  skipped,
  paperBufferBytes,
  elements,
  degree,
  device,
  refined,
}: Allocation): ReactElement {
  const [colored, buffer] = ['colored', 'buffer'].map(
    (name) => measured.find(({ surface }) => surface === name)?.bytes,
  );
  return (
    <>
      {colored && buffer && (
        <Figures
          values={{
            'Held by colored': formatBytes(colored),
            'Held by buffer': formatBytes(buffer),
            [buffer >= colored ? 'Saved by coloring' : 'Saved by the buffer']: formatPercent(
              1 - Math.min(colored, buffer) / Math.max(colored, buffer),
            ),
            "The paper's buffer would add": formatBytes(paperBufferBytes),
          }}
        />
      )}
      {measured.length > 0 && (
        <>
          <DataTable
            caption={`Each strategy on ${device}`}
            headings={['Strategy', 'Held', 'Bytes held per element', 'Bytes moved per element and stage']}
            rows={measured.map(({ surface, bytes, bytesPerElementStage }) => [
              surface,
              formatBytes(bytes),
              formatCount(bytes / elements),
              formatCount(bytesPerElementStage),
            ])}
          />
          <p>
            The least memory is held by {nameLeast(measured, 'bytes')}. The fewest bytes are moved by{' '}
            {nameLeast(measured, 'bytesPerElementStage')}.
          </p>
        </>
      )}
      {skipped.map(({ configuration: { surface }, reason, details }) => (
        <Refusal key={surface} reason={`Left out: ${surface}. ${reason}`} details={details} />
      ))}
      <p className="muted">
        For {formatCount(elements)} elements at degree {degree}
        {refined && `, as the mesh was refined at step ${formatCount(refined.steps)}`}. Held is what each solver
        allocated{refined && `, which has room for its budget of ${formatCount(refined.budget)} elements`}. Moved is
        counted from its kernels, as if there were no cache; it is not a timing. Tait&apos;s buffer holds one flux per
        point of a side, where the paper&apos;s holds every mode for both elements, so there is less of it to save.
      </p>
    </>
  );
}

export default function MemoryPanel(): ReactElement {
  const scene = useScene();
  const allocation = useAllocation();
  const obstacle = scene?.unsolvable;
  const gigabytes = (bytes: number): string => (bytes / 1e9).toFixed(3);
  return (
    <PanelBody lead={LEAD}>
      {obstacle && <Obstacle reason={obstacle} />}
      <job.Progress />
      {allocation && <Allocated {...allocation} />}
      <DataTable
        caption="Memory saved on the paper's mesh E, in GB"
        headings={['Degree', 'As published', 'Rebuilt, 8-byte numbers', 'Rebuilt, 4-byte numbers']}
        rows={memorySavedTable().map((row) => [
          String(row.degree),
          row.paperGigabytes.toFixed(2),
          gigabytes(row.bytes8),
          gigabytes(row.bytes4),
        ])}
      />
      <p className="muted">
        The paper counts 2 elements × modes × 4 equations × {formatCount(PAPER_SIDES)} sides × 8 bytes, and cuts off the
        third decimal. WebGPU computes in 4-byte numbers.
      </p>
    </PanelBody>
  );
}
