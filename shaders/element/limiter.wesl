// Shock capturing: sides measure their jumps, and an element with a large one is damped if it holds a front.

import package::clock::{batch, Clock, stage, stepLength};
import package::element::fronts::{Fronts, frontsIn, stirOf};
import package::element::map::shapeOfMap;
import package::element::mass::meanOfVariation;
import package::element::time_step::stepRate;
import package::physics::euler::{Gas, gasOf, State};
import package::storage::{neighborIn, start};
import package::tables::{
  DAMPING_RATES, ElementMap, LIMITER, MODES, Modes, SHOCK_FLOOR, SHOCK_MACH, SHOCKLESS_MACH, SLOTS, SMOOTH_JUMP,
  STEADY, STRONG_JUMP, VELOCITY_RATES, WARPED, WEAK_JUMP,
};

// What the limiter sees at one point of a side.
fn jumpBetween(left: Gas, right: Gas) -> f32 {
  let leftValues = vec2f(left.density, left.pressure);
  let rightValues = vec2f(right.density, right.pressure);
  let relative = abs(leftValues - rightValues) / (leftValues + rightValues);
  return max(relative.x, relative.y);
}

// The part of a jump that may be a shock's. A steady flow has no weak shock in slow gas.
fn shockJump(jump: f32, mean: Gas) -> f32 {
  if (!STEADY) { return jump; }
  let mach = sqrt(dot(mean.velocity, mean.velocity) / mean.soundSquared);
  return jump - WEAK_JUMP * clamp((SHOCK_MACH - mach) / (SHOCK_MACH - SHOCKLESS_MACH), 0.0, 1.0);
}

// `sideJump` is the largest of its sides' mean jumps.
fn isRough(sideJump: f32, mean: Gas) -> bool {
  return LIMITER && shockJump(sideJump, mean) > SMOOTH_JUMP;
}

// A jump against an element's own variation. The two are alike at a front of any strength.
fn roughness(jump: f32, variance: f32) -> f32 {
  return (jump - SMOOTH_JUMP) / (jump + SMOOTH_JUMP + sqrt(variance));
}

// Damps all but the mean, after Peng, Sun and Wu's oscillation-eliminating DG (arXiv 2310.04807), for as long as the
// fastest wave takes to cross the element `crossings` times. Roughness stands in for their jumps of derivatives.
fn damp(modes: ptr<function, array<State, MODES>>, mean: Gas, shape: u32, jump: f32, fronts: Fronts, crossings: f32) {
  let front = max(fronts.shock, fronts.contact);
  let dose = front * crossings * roughness(jump, fronts.variance);
  let velocityDose = max(front, fronts.streak) * crossings * roughness(jump, fronts.stirVariance);
  let rates = DAMPING_RATES[shape];
  let velocityRates = VELOCITY_RATES[shape];
  // Backward Euler steps, which are stable at any rate.
  for (var mode = 1u; mode < MODES; mode++) {
    (*modes)[mode] *= 1.0 / (1.0 + dose * rates[mode]);
    let decay = velocityDose * velocityRates[mode];
    let lost = decay / (1.0 + decay) * stirOf((*modes)[mode], mean);
    // Its kinetic energy goes with it, which leaves the pressure as it was.
    (*modes)[mode] -= State(0.0, lost, dot(mean.velocity, lost));
  }
}

// The pressure that an element at a shock must keep at every point. Neighbors' means come from the step's start, which
// no stage writes, so this can share the update's dispatch.
fn shockFloor(element: u32, jump: f32, meanPressure: f32) -> f32 {
  var lowest = meanPressure;
  for (var slot = 0u; slot < SLOTS; slot++) {
    lowest = min(lowest, gasOf(start[neighborIn(element, slot)][0]).pressure);
  }
  return SHOCK_FLOOR * min((jump - WEAK_JUMP) / (STRONG_JUMP - WEAK_JUMP), 1.0) * lowest;
}

// Damps an element that is rough, and keeps its mean. Gives the pressure that it must keep at every point, or 0.
fn limit(modes: ptr<function, Modes>, mean: Gas, element: u32, map: ElementMap, sideJump: f32, clock: Clock) -> f32 {
  var leastPressure = 0.0;
  if (isRough(sideJump, mean)) {
    let jump = shockJump(sideJump, mean);
    let stepShare = select(stepLength(clock) * stepRate(mean, map), clock.stepScale, STEADY);
    let stageShare = stage.eulerFraction * (1.0 - stage.startWeight) * (1.0 - stage.keptWeight);
    var states: array<State, MODES> = *modes;
    let fronts = frontsIn(states, mean, map, jump);
    damp(&states, mean, shapeOfMap(map), jump, fronts, batch.courant * stepShare * stageShare);
    if (WARPED) { states[0] = mean.state - meanOfVariation(states, map); }
    *modes = states;
    if (stage.endsStep == 1u && jump > WEAK_JUMP) { leastPressure = fronts.shock * shockFloor(element, jump, mean.pressure); }
  }
  return leastPressure;
}
