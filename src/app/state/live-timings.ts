import { create } from 'zustand';
import { ORDER_LABELS } from '../../coloring/options';
import type { Settings } from '../../engine/settings';
import type { Precision } from '../../solver/options';

/** The choices that change how fast a step is, but not what it computes. */
export interface LiveConfiguration extends Pick<Settings, 'method' | 'order' | 'surface' | 'layout'> {
  readonly colors: number;
  readonly backend: 'cpu' | 'gpu';
  readonly precision: Precision;
  readonly threads: number;
}

/** A configuration and the baseline, timed in the same rounds, on one device and from one flow. */
export interface Pairing {
  readonly msPerStep: number;
  readonly baselineMs: number;
  readonly rounds: number;
  readonly elements: number;
  /** Whether the samples scatter so widely that the two times mean little. */
  readonly isScattered?: boolean;
  /** Absent unless the rounds have decided that the two differ. */
  readonly speedup?: number;
}

export interface LiveTiming {
  readonly configuration: LiveConfiguration;
  /** Whether it is being timed, or waits for that. */
  readonly isDue: boolean;
  readonly pairing?: Pairing;
  /** Why it could not be timed. */
  readonly refusal?: string;
}

export interface LiveTimings {
  /** What a step computes. No timing outlives it. */
  readonly work?: string;
  readonly current?: LiveConfiguration;
  /** In the order of the first visits. */
  readonly timings: readonly LiveTiming[];
  /** Whether the next work is to be timed without waiting for a toggle. */
  readonly timesNextWork?: boolean;
}

export const BASELINE = { method: 'greedy', order: 'none', surface: 'colored' } as const;

type Key = keyof LiveConfiguration;
const DEVICE_KEYS: readonly Key[] = ['backend', 'precision', 'threads'];
const KEYS: readonly Key[] = [...DEVICE_KEYS, 'method', 'order', 'surface', 'layout'];

export const agree = (a: LiveConfiguration, b: LiveConfiguration | undefined, keys: readonly Key[] = KEYS): boolean =>
  keys.every((key) => a[key] === b?.[key]);

/** It is never timed alone: a time from another moment would invite a false ratio. */
export const isBaseline = (configuration: LiveConfiguration): boolean =>
  agree(configuration, { ...configuration, ...BASELINE });

/** The run is now in `current`. A toggle makes that due, and the configuration that it left if that was never timed. */
export function withVisit(before: LiveTimings, work: string, current: LiveConfiguration): LiveTimings {
  if (work !== before.work)
    return {
      work,
      current,
      timings: [{ configuration: current, isDue: Boolean(before.timesNextWork) && !isBaseline(current) }],
    };
  if (agree(current, before.current)) return before;
  const isListed = before.timings.some(({ configuration }) => agree(configuration, current));
  const listed = isListed ? before.timings : [...before.timings, { configuration: current, isDue: false }];
  const timings = listed.flatMap((timing) => {
    const { configuration, pairing, refusal, isDue } = timing;
    // Only the device in use is timed.
    if (!agree(configuration, current, DEVICE_KEYS)) return pairing ? { ...timing, isDue: false } : [];
    const isOpen = agree(configuration, current) ? pairing?.speedup === undefined : !pairing && !refusal;
    return { ...timing, isDue: (isDue || isOpen) && !isBaseline(configuration) };
  });
  return { work, current, timings };
}

export function nextDue({ timings, current }: LiveTimings): LiveConfiguration | undefined {
  const due = timings.filter(({ isDue }) => isDue).map(({ configuration }) => configuration);
  return due.find((configuration) => agree(configuration, current)) ?? due.at(0);
}

export const useLiveTimings = create<LiveTimings>(() => ({ timings: [] }));

export const noteVisit = (work: string, current: LiveConfiguration): void =>
  useLiveTimings.setState((before) => withVisit(before, work, current), true);

export const forgetTimings = (): void => useLiveTimings.setState({ timings: [] }, true);

export const timeNextWork = (timesNextWork: boolean): void => useLiveTimings.setState({ timesNextWork });

export function noteTiming(latest: LiveTiming): void {
  useLiveTimings.setState(({ timings }) => ({
    timings: timings.map((timing) => (agree(timing.configuration, latest.configuration) ? latest : timing)),
  }));
}

/** Colors and order, and whatever else tells it from the others. */
export function nameTiming({ configuration }: LiveTiming, timings: readonly LiveTiming[]): string {
  const { colors, method, order, backend, precision, threads, surface, layout } = configuration;
  const all = timings.map((timing) => timing.configuration);
  const onSameBackend = all.filter((other) => other.backend === backend);
  const variesHere = (key: Key): boolean => onSameBackend.some((other) => other[key] !== configuration[key]);
  return [
    `${colors} colors`,
    method === 'paper' && "paper's method",
    ORDER_LABELS[order],
    surface !== 'colored' && surface,
    variesHere('layout') && layout,
    onSameBackend.length < all.length && (backend === 'cpu' ? 'CPU' : 'WebGPU'),
    variesHere('precision') && precision,
    variesHere('threads') && describeThreads(threads),
  ]
    .filter(Boolean)
    .join(', ');
}

export const describeThreads = (count: number): string => `${count} ${count === 1 ? 'thread' : 'threads'}`;
