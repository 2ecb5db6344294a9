// The time stays on the device, so no step waits for the host, and it costs no launch: every thread works out its
// step's clock from the ledger that the step before left. Two ledgers take turns.

import package::tables::{ELEMENT_BITS, STEADY};

// The phases of a clock. While it rests, every kernel of a step does nothing. Priming readies a flow that was just loaded:
// the update kernel runs with no step, which leaves the first volume terms and the first step's length.
const RESTING = 0u;
const STEPPING = 1u;
const PRIMING = 2u;

// After a retried step, the step's scale grows back by this factor a step.
const SCALE_RECOVERY = 1.03125;

struct Clock {
  phase: u32,
  steps: u32,
  // 1 if the last whole state is in `next`.
  swapped: u32,
  // 0, or the complement of: the earliest stage to fail, above the ELEMENT_BITS of an element that failed in it.
  failure: u32,
  time: f32,
  stepEnd: f32,
  stepScale: f32,
  // The largest 1 / dt.
  fastestRate: f32,
}

// A step's clock, and what its elements report for the next one.
struct Ledger {
  clock: Clock,
  fastestRates: vec2f,
  failure: u32,
}

// The same, as the step that fills it sees it.
struct OpenLedger {
  clock: Clock,
  fastestRates: array<atomic<f32>, 2>,
  failure: atomic<u32>,
}

// The steps that the host asked for at once.
struct Batch {
  until: f32,
  courant: f32,
}

// A Runge–Kutta stage: a forward Euler step of `eulerFraction` of the step, which then moves `startWeight` of the way
// to the step's start, and from there `keptWeight` of the way to what an earlier stage kept. The host lists the stages:
// Shu and Osher's strong-stability-preserving methods up to degree 2, and above that Ketcheson's of ten stages.
struct Stage {
  index: u32,
  endsStep: u32,
  keeps: u32,
  // 1 while priming.
  primes: u32,
  // The time of this stage and of the next, as fractions of the step.
  timeFraction: f32,
  nextTimeFraction: f32,
  eulerFraction: f32,
  startWeight: f32,
  keptWeight: f32,
}

var<uniform> lastLedger: Ledger;
var<storage, read_write> ledger: OpenLedger;
var<uniform> batch: Batch;
var<uniform> stage: Stage;

// Each ledger serves every second step. A step clears the slot that the ledger's next one will use.
fn rateSlot(clock: Clock) -> u32 {
  return (clock.steps >> 1u) & 1u;
}

// The clock at rest after the step before. That step counts only if no element failed in it.
fn settledClock() -> Clock {
  var clock = lastLedger.clock;
  let hasRun = clock.phase != RESTING;
  clock.failure = select(clock.failure, lastLedger.failure, hasRun);
  let isGood = hasRun && clock.failure == 0u;
  let stepped = isGood && clock.phase == STEPPING;
  let rate = select(lastLedger.fastestRates.x, lastLedger.fastestRates.y, rateSlot(clock) == 1u);
  clock.fastestRate = select(clock.fastestRate, rate, isGood && !STEADY);
  clock.swapped ^= u32(isGood);
  clock.steps += u32(stepped);
  clock.time = select(clock.time, clock.stepEnd, stepped);
  clock.stepScale = select(clock.stepScale, min(clock.stepScale * SCALE_RECOVERY, 1.0), stepped);
  clock.phase = RESTING;
  return clock;
}

fn currentClock() -> Clock {
  var clock = settledClock();
  let steps = clock.failure == 0u && clock.time < batch.until;
  clock.phase = select(select(RESTING, STEPPING, steps), PRIMING, stage.primes == 1u);
  let stepEnd = min(clock.time + clock.stepScale / clock.fastestRate, batch.until);
  clock.stepEnd = select(clock.time, stepEnd, clock.phase == STEPPING && !STEADY);
  return clock;
}

// The step is the difference of two stored times, so rounding does not build up in the time.
fn stepLength(clock: Clock) -> f32 {
  return clock.stepEnd - clock.time;
}

fn timeAt(clock: Clock, fraction: f32) -> f32 {
  return select(clock.time + fraction * stepLength(clock), clock.stepEnd, fraction == 1.0);
}

// One thread of a step's last launch hands the clock on, even at rest.
fn recordClock(clock: Clock, thread: u32) {
  if (thread == 0u && stage.endsStep == 1u) {
    ledger.clock = clock;
    atomicStore(&ledger.fastestRates[1u - rateSlot(clock)], 0.0);
  }
}

// The next step is the shortest that any element asks for.
fn askForRate(clock: Clock, rate: f32) {
  let slot = rateSlot(clock);
  // Few elements beat the running maximum, so the read spares nearly all of them the atomic write.
  if (rate > atomicLoad(&ledger.fastestRates[slot])) { atomicMax(&ledger.fastestRates[slot], rate); }
}

// The host then takes the step again, at half the length.
fn reportFailure(element: u32) {
  atomicMax(&ledger.failure, 0xffffffffu - ((stage.index << ELEMENT_BITS) | element));
}
