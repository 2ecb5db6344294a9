// The exact shocks and fans that join a gas to the state on an open boundary. See Toro, Riemann Solvers and Numerical
// Methods for Fluid Dynamics, chapter 4. A wave runs into its gas against the normal.

import package::physics::euler::{Gas, gasFrom};
import package::tables::GAMMA;
import package::vectors::Vector;

// In a fan, the speed of sound goes as this power of the pressure.
const SOUND_POWER = (GAMMA - 1.0) / (2.0 * GAMMA);
// Down to this ratio of pressures, a shock's relations serve a fan too. They agree with its own to a few parts in 1e8,
// keep more digits, and need no powers.
const WEAK_FAN = 0.99;
// Newton's method stops once a step is under this share of its scale, and the next would be lost in rounding.
const SETTLED = 1e-6;
const MOST_NEWTON_STEPS = 24u;

struct Wave {
  // What the gas loses of its speed along the normal, and the derivative of that by the pressure behind.
  slowing: f32,
  slope: f32,
  // The density behind, over that ahead.
  compression: f32,
}

fn waveTo(gas: Gas, pressure: f32) -> Wave {
  let ratio = pressure / gas.pressure;
  let sound = sqrt(gas.soundSquared);
  if (ratio < WEAK_FAN) {
    let cooling = pow(ratio, SOUND_POWER);
    let slowing = 2.0 / (GAMMA - 1.0) * sound * (cooling - 1.0);
    return Wave(slowing, sound * cooling / (GAMMA * pressure), ratio / (cooling * cooling));
  }
  let rise = (pressure - gas.pressure) / (GAMMA * gas.pressure);
  let machSquared = 1.0 + 0.5 * (GAMMA + 1.0) * rise;
  let speed = sound / sqrt(machSquared);
  let slope = speed / (GAMMA * gas.pressure) * (0.5 + 0.5 / machSquared);
  return Wave(speed * rise, slope, machSquared / (machSquared - rise));
}

// The gas on the boundary, where a wave to this pressure starts. A fast enough gas sweeps the whole wave out.
fn behindWave(gas: Gas, pressure: f32, normal: Vector) -> Gas {
  let mach = dot(gas.velocity, normal) / sqrt(gas.soundSquared);
  let headMach = sqrt(1.0 + (GAMMA + 1.0) / (2.0 * GAMMA) * max(pressure / gas.pressure - 1.0, 0.0));
  if (mach >= headMach) { return gas; }
  // A fan that straddles the boundary chokes there, where its speed of sound has fallen to this share.
  let choking = clamp((2.0 + (GAMMA - 1.0) * mach) / (GAMMA + 1.0), 0.0, 1.0);
  var reached = pressure;
  // The test spares most points the power, which is at most its base.
  if (pressure < gas.pressure * choking) { reached = max(pressure, gas.pressure * pow(choking, 1.0 / SOUND_POWER)); }
  let wave = waveTo(gas, reached);
  return gasFrom(gas.density * wave.compression, gas.velocity - wave.slowing * normal, reached);
}
