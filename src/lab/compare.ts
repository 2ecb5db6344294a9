import { cpuName, measureDevice } from '../engine/solver';
import { InputError } from '../mesh/errors';
import { countSides } from '../mesh/mesh';
import { createRandom } from '../mesh/random';
import type { DeviceFigures } from '../solver/profile';
import { type Comparison, type Skipped, toSkipped } from './comparison';
import { type Configuration, sameConfiguration, toConfiguration } from './configurations';
import { type Stint, undisturbed, type Vigilance } from './contestant';
import {
  chooseStint,
  createEntryMaker,
  type Device,
  type Entry,
  type Makers,
  samplesOf,
  toRow,
  type Workload,
} from './entries';
import { paperSpeedup } from './paper-timings';
import {
  EARLY_RISK,
  FEWEST_ROUNDS,
  LAST_RISK,
  LEAD_RISK,
  LEAD_ROUNDS,
  mayEndEarly,
  median,
  MOST_ROUNDS,
  RISK,
} from './statistics';
import { warnAboutTimings } from './warnings';

/** How to measure, whatever is measured. */
export interface Protocol extends Device, Makers, Vigilance {
  readonly configurations: readonly Configuration[];
  /** An index into `configurations`. If that one cannot run, the first that can stands in. */
  readonly baseline?: number;
  /** Steps in a sample. By default, as many as take `sampleMs`. */
  readonly steps?: number;
  readonly sampleMs?: number;
  /** Exactly this many rounds, if `seconds` allows. By default they go on until every row is decided. */
  readonly rounds?: number;
  /** A budget for the rounds. The fewest that give an interval are taken even so. */
  readonly seconds?: number;
  /** Whether to time the paper's best row against the baseline before the rest are prepared, for a reader who waits. */
  readonly leadsWithPaper?: boolean;
  /** Whether to time each kernel too. */
  readonly kernels?: boolean;
  /** Leaves the figures that explain a time, of launches and bytes, as NaN. They take a while to find. */
  readonly timesOnly?: boolean;
  /** Told of progress and of the results so far, between samples. Nothing is timed until it is done. */
  readonly report?: (fraction: number, message: string, soFar?: Comparison) => void | Promise<void>;
}

export type CompareOptions = Protocol & Workload;

export const DEFAULT_SECONDS = 60;
/** With no budget given, a small mesh need not take all of DEFAULT_SECONDS. */
const DEFAULT_MOST_ROUNDS = 48;
/** A browser rounds a GPU's clock to 0.1 ms. Shorter samples put those of a round closer together. */
const SAMPLE_MS = { gpu: 40, cpu: 20 };
/** The share of the progress bar that comes before the rounds. */
const PREPARING = 0.2;

function shuffled<Item>(items: readonly Item[], random: () => number): Item[] {
  const drawn = items.map((item) => ({ item, lot: random() }));
  return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
}

/** A round in which the tab was hidden may last for hours. That is not time spent on timing. */
function secondsSpent(roundSeconds: readonly number[]): number {
  const longest = 3 * median(roundSeconds);
  return roundSeconds.reduce((sum, seconds) => sum + Math.min(seconds, longest), 0);
}

/** One comparison, from making its solvers to its last round. */
class Contest {
  /** The baseline, its control, and then the rest. */
  private entries: Entry[] = [];
  private readonly skipped: Skipped[] = [];
  private readonly configurations: Configuration[];
  private readonly sampleMs: number;
  private readonly stints = new Map<Entry, Stint>();
  private firstError: unknown;
  private ending: Comparison['ending'];
  private lead: Comparison | undefined;
  private leadSeconds = 0;
  private readonly random: () => number;

  constructor(
    private readonly options: CompareOptions,
    private readonly costs: DeviceFigures,
  ) {
    const { gpu, configurations, seconds = 0, rounds } = options;
    this.configurations = configurations.map(toConfiguration);
    this.random = createRandom(options.seed);
    // A budget that the most rounds would not use up goes into longer samples.
    const affordableMs = rounds ? 0 : (500 * seconds) / (MOST_ROUNDS * (configurations.length + 1));
    this.sampleMs = options.sampleMs ?? Math.max(SAMPLE_MS[gpu ? 'gpu' : 'cpu'], affordableMs);
  }

  async prepare(): Promise<void> {
    const { configurations } = this;
    const { baseline = 0 } = this.options;
    const leader = this.findLeader();
    const places = [...new Set([baseline, leader ?? baseline, ...configurations.keys()])].filter(
      (place, at, all) =>
        all.findIndex((other) => sameConfiguration(configurations[other], configurations[place])) === at,
    );
    const makeEntry = createEntryMaker(this.options, this.sampleMs);
    for (const [at, place] of places.entries()) {
      await this.report((PREPARING * at) / places.length, `Warming up ${at + 1} of ${places.length}`);
      const entry = await this.attempt(configurations[place], () => makeEntry(configurations[place], place));
      if (entry && this.entries.push(entry) === 1) this.entries.push(await makeEntry(configurations[place], place));
      if (place === leader && this.entries.length === 3 && places.length > 2)
        await this.takeLead(PREPARING / places.length);
    }
    if (this.entries.length === 0) throw this.firstError;
    for (const entry of this.entries) this.stints.set(entry, this.stintOf(entry));
  }

  async takeRounds(): Promise<void> {
    const { rounds, seconds = rounds ? Infinity : DEFAULT_SECONDS } = this.options;
    const most = rounds ?? (this.options.seconds === undefined ? DEFAULT_MOST_ROUNDS : MOST_ROUNDS);
    const roundSeconds: number[] = [];
    for (let round = 1, done = 0; !this.ending; round++) {
      roundSeconds.push(await this.takeRound(PREPARING + (1 - PREPARING) * done, `Timing, round ${round}`));
      const spent = secondsSpent(roundSeconds);
      const [baseline, ...others] = this.entries.map(samplesOf);
      if (round === rounds) this.ending = 'rounds';
      else if (round === most || (round >= FEWEST_ROUNDS && this.leadSeconds + spent + spent / round > seconds))
        this.ending = 'budget';
      else if (!rounds && mayEndEarly(baseline, others)) this.ending = 'decided';
      done = Math.max(done, round / most, Math.min(spent / seconds, round / FEWEST_ROUNDS, 1));
    }
  }

  async timeKernels(): Promise<void> {
    await this.report(1, 'Timing each kernel');
    for (const entry of this.entries.toSpliced(1, 1)) {
      const { steps, batch } = this.stintOf(entry);
      await this.measure(
        entry,
        async () => (entry.kernels = await entry.contestant.timeKernels(Math.min(steps, batch))),
      );
    }
  }

  describe(): Comparison {
    const { gpu, problem, scheme, flow, rounds } = this.options;
    const { entries, ending } = this;
    const [baseline, control, ...others] = entries;
    const lead = ending ? undefined : this.lead;
    if (lead && baseline.timings.length === 0) return { ...lead, ending, lead };
    const listed = [baseline, ...others].sort((a, b) => a.place - b.place);
    const { precision, threads } = baseline.contestant.execution;
    const { elements } = flow.progress;
    const notes = entries.flatMap(({ contestant }) => contestant.execution.notes);
    return {
      adapter: gpu?.adapterName ?? cpuName(precision),
      software: gpu?.software ?? true,
      backend: gpu ? 'gpu' : 'cpu',
      precision,
      threads,
      ...this.costs,
      caseName: problem.caseName,
      elements,
      sides: countSides(problem.mesh),
      clock:
        gpu && entries.every(({ timings }) => timings.every(({ clock }) => clock !== 'wall')) ? 'timestamp' : 'wall',
      rounds: baseline.timings.length,
      ending,
      ...(lead && { lead }),
      risk: rounds ? RISK : ending === 'decided' ? EARLY_RISK : LAST_RISK - (this.lead ? LEAD_RISK : 0),
      warnings: [...warnAboutTimings(gpu, elements, scheme.adapt > 0), ...new Set(notes)],
      rows: listed.map((entry) => toRow(entry, this.stintOf(entry).steps)),
      baseline: listed.indexOf(baseline),
      control: { baseline: samplesOf(baseline), samples: samplesOf(control) },
      skipped: [...this.skipped],
    };
  }

  destroy(): void {
    for (const { contestant } of this.entries) contestant.destroy();
  }

  /** The place of the paper's best row, if it is to lead. */
  private findLeader(): number | undefined {
    const { leadsWithPaper, rounds, baseline = 0, problem } = this.options;
    const compared = this.configurations.map((each) => ({ ...each, kind: problem.mesh.kind }));
    const place = compared.findIndex(
      (each) => each.method !== 'greedy' && each.order === 'reorder' && paperSpeedup(each, compared[baseline]),
    );
    return leadsWithPaper && !rounds && place >= 0 ? place : undefined;
  }

  /**
   * A fixed number of rounds with the baseline, its control and the paper's row alone, unless they would take half the
   * budget. Their samples are then set aside, so that all rows of the result have the same rounds.
   */
  private async takeLead(fraction: number): Promise<void> {
    const { seconds = DEFAULT_SECONDS } = this.options;
    const roundMs = this.entries.reduce((sum, entry) => sum + entry.estimateMs * this.stintOf(entry).steps, 0);
    if ((LEAD_ROUNDS * roundMs) / 1000 > seconds / 2) return;
    const roundSeconds: number[] = [];
    for (let round = 1; round <= LEAD_ROUNDS; round++) {
      roundSeconds.push(await this.takeRound(fraction, `Timing the paper's row, round ${round}`));
    }
    this.leadSeconds = secondsSpent(roundSeconds);
    if (this.entries.length === 3) this.lead = { ...this.describe(), ending: 'rounds', risk: LEAD_RISK };
    for (const { timings } of this.entries) timings.length = 0;
  }

  /** A random order in each round favors no row, whatever drifts and whatever one sample leaves to the next. Gives its seconds. */
  private async takeRound(fraction: number, message: string): Promise<number> {
    const start = performance.now();
    await this.report(fraction, message);
    for (const entry of shuffled(this.entries, this.random)) {
      await this.measure(entry, async () => entry.timings.push(await entry.contestant.timeSteps(this.stintOf(entry))));
    }
    return (performance.now() - start) / 1000;
  }

  private stintOf(entry: Entry): Stint {
    return this.stints.get(entry) ?? chooseStint(entry, this.entries, this.sampleMs, this.options.steps);
  }

  private async report(fraction: number, message: string): Promise<void> {
    this.options.signal?.throwIfAborted();
    await this.options.report?.(fraction, message, this.entries.length > 0 ? this.describe() : undefined);
  }

  private async attempt<Result>(configuration: Configuration, job: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await job();
    } catch (error) {
      this.firstError ??= error;
      this.skipped.push(toSkipped(configuration, error));
      return undefined;
    }
  }

  /** Without the baseline or its control, there is nothing to set the rest against. */
  private async measure(entry: Entry, job: () => Promise<unknown>): Promise<void> {
    if (this.entries.indexOf(entry) < 2) await job();
    else if ((await this.attempt(entry.configuration, job)) === undefined) {
      entry.contestant.destroy();
      this.entries = this.entries.filter((other) => other !== entry);
    }
  }
}

/**
 * Times configurations from one saved flow, on solvers of its own. Each round takes one sample of each, and a second
 * of the baseline as a control. Rounds go on until every row is decided or the budget is spent.
 */
export async function compare(options: CompareOptions): Promise<Comparison> {
  const { gpu, precision, threads, configurations } = options;
  if (configurations.length === 0) throw new InputError('Choose at least one configuration.');
  await options.report?.(0, 'Measuring the device');
  const costs = options.timesOnly
    ? { launchMicroseconds: NaN, copyBytesPerSecond: NaN }
    : await undisturbed(options, () => measureDevice(gpu, { precision, threads }));
  const contest = new Contest(options, costs);
  try {
    await contest.prepare();
    await contest.takeRounds();
    if (options.kernels) await contest.timeKernels();
    return contest.describe();
  } finally {
    contest.destroy();
  }
}
