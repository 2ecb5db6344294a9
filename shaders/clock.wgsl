// One thread between steps: it accepts the step before, and sizes the next. So no step waits for the CPU.

struct Batch {
  steps: u32,
  until: f32,
}

@group(0) @binding(1) var<uniform> batch: Batch;
@group(0) @binding(2) var<storage, read_write> clock: Clock;
@group(0) @binding(3) var<storage, read_write> findings: Findings;

@compute @workgroup_size(1)
fn tick() {
  clock.firstBad = atomicLoad(&findings.firstBad);
  let stepped = clock.running == 1u;
  clock.running = 0u;
  if (clock.firstBad != ALL_GOOD) { return; }
  if (stepped) {
    clock.steps++;
    clock.time = clock.stepEnd;
    clock.stepScale = min(clock.stepScale * SCALE_RECOVERY, 1.0);
  }
  if (!STEADY) {
    let rate = atomicExchange(&findings.fastestRate, 0u);
    if (rate != 0u) { clock.fastestRate = bitcast<f32>(rate); }
    clock.stepEnd = min(clock.time + clock.stepScale / clock.fastestRate, batch.until);
    // The step is the difference of two stored times, so rounding does not build up in the time.
    clock.dt = clock.stepEnd - clock.time;
  }
  clock.running = u32(clock.steps < batch.steps && clock.time < batch.until);
}
