import type { ReactElement } from 'react';
import { splitMeshSetting } from '../../engine/settings';
import { isTooSmallToLoad } from '../../lab/warnings';
import { applySettings } from '../session/actions';
import { requestCompare } from '../state/actions';
import {
  agree,
  isBaseline,
  type LiveTiming,
  nameTiming,
  noteTiming,
  timeNextWork,
  useLiveTimings,
} from '../state/live-timings';
import { useScene } from '../state/scene';
import { useApp } from '../state/store';
import { Button } from '../ui/Button';
import { formatCount, formatNumber } from '../ui/format';

const HELP = 'After a toggle, copies of your flow are timed in turns with the baseline. Your own flow is not touched.';
/** Large enough to outgrow most caches, and still quick to mesh. A phone has less of both memory and cache. */
const LARGE_ELEMENTS = matchMedia('(pointer: coarse)').matches ? 100_000 : 400_000;

/** A ratio that one decimal would round to 1 gets another. */
const formatSpeedup = (speedup: number): string => `${speedup.toFixed(Math.abs(speedup - 1) < 0.1 ? 2 : 1)}×`;

function Verdict({ configuration, pairing, isDue }: LiveTiming): ReactElement | string | undefined {
  if (isBaseline(configuration)) return 'baseline';
  if (pairing?.speedup)
    return <strong className={pairing.speedup > 1 ? 'faster' : 'slower'}>{formatSpeedup(pairing.speedup)}</strong>;
  if (pairing) return 'no difference yet';
  if (isDue) return undefined;
  const help = 'Time these colors and this order against the baseline. Changing either does so too.';
  return <Button label="Time it" help={help} onClick={() => noteTiming({ configuration, isDue: true })} />;
}

function describeTimes({ pairing, refusal, isDue }: LiveTiming, elements: number | undefined): string | undefined {
  if (isDue) return 'timing…';
  if (!pairing) return refusal;
  if (pairing.isScattered) return 'noisy timings';
  const then = pairing.elements === elements ? '' : `, on ${formatCount(pairing.elements)} elements`;
  return `${formatNumber(pairing.msPerStep, 2)} vs ${formatNumber(pairing.baselineMs, 2)} ms${then}`;
}

function Item({ timing }: { readonly timing: LiveTiming }): ReactElement {
  const { timings, current } = useLiveTimings();
  const elements = useApp((state) => state.progress?.elements);
  const { configuration, pairing, isDue } = timing;
  const help =
    pairing && `A step's median time, and the baseline's, over ${pairing.rounds} rounds that took them in turns.`;
  // The spaces keep the figures apart for screen readers and scripts.
  return (
    <li aria-current={agree(configuration, current)} aria-busy={isDue} title={help}>
      <span className={pairing || isDue ? 'name' : undefined}>{nameTiming(timing, timings)}</span>{' '}
      <span className="muted">{describeTimes(timing, elements)}</span>{' '}
      <span className="verdict">
        <Verdict {...timing} />
      </span>
    </li>
  );
}

function TooSmall(): ReactElement {
  const isOnCpu = useApp((state) => state.backend === 'cpu');
  const isSoftware = useApp(({ adapter }) => adapter !== 'none' && adapter?.software);
  const isOpened = useApp((state) => state.source !== undefined);
  const { shape } = splitMeshSetting(useApp((state) => state.settings.mesh));
  const movesToCpu = isSoftware && !isOnCpu;
  async function enlarge(): Promise<void> {
    timeNextWork(true);
    const mesh = shape ? (`${shape}:${LARGE_ELEMENTS}` as const) : LARGE_ELEMENTS;
    await applySettings({ mesh, ...(movesToCpu && { backend: 'cpu', precision: 'f32' }) });
    timeNextWork(false);
  }
  return (
    <>
      <p className="muted">
        This mesh is too small for order to matter much:{' '}
        {isOnCpu || isSoftware ? 'it fits in the cache' : 'launches take much of the time'}.
      </p>
      {isOpened ? (
        <Button
          label="Time a large mesh"
          help="Repeat the paper's experiment. Your mesh and run stay."
          onClick={requestCompare}
        />
      ) : (
        <Button
          label={`Use ${formatCount(LARGE_ELEMENTS)} elements`}
          help={`Start this flow again on a large mesh${movesToCpu ? ', on the CPU,' : ''} and time it there.`}
          onClick={() => void enlarge()}
        />
      )}
    </>
  );
}

/** It stays off the first screen, until the flow moves or a toggle gives it something to time. */
export function LiveTimings(): ReactElement | undefined {
  const { timings } = useLiveTimings();
  const hasMoved = useApp(({ running, progress }) => running || Boolean(progress?.steps));
  const baseElements = useScene()?.prepared.statistics.elements ?? 0;
  const isTooSmall = useApp(({ progress }) => isTooSmallToLoad(progress?.elements ?? baseElements));
  // On WebGPU, the line above the list says it.
  const hidesSoftware = useApp(({ adapter, backend }) => backend === 'cpu' && adapter !== 'none' && adapter?.software);
  const isUntimed = timings.length === 1 && !timings[0].isDue && !timings[0].pairing;
  if (timings.length === 0 || (isUntimed && !hasMoved)) return undefined;
  return (
    <div className="live-timings" title={HELP}>
      <strong>Live timings</strong>
      <p className="muted">
        Speed against the paper&apos;s baseline: the most colors, in Original order.
        {hidesSoftware &&
          timings.some(({ configuration }) => configuration.backend === 'gpu') &&
          ' WebGPU ran in software.'}
      </p>
      <ul aria-label="Live timings">
        {timings.map((timing) => (
          <Item key={JSON.stringify(timing.configuration)} timing={timing} />
        ))}
      </ul>
      {isTooSmall && <TooSmall />}
    </div>
  );
}
