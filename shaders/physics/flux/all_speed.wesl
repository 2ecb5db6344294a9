// Lax–Friedrichs damps every wave at the speed of sound. In slow flow that acts as a viscosity that grows like 1 / Mach,
// so this flux damps only sound at that speed, as Roe's does, and the rest at a few times the speed of the gas.

import package::physics::euler::{Gas, State};
import package::tables::GAMMA;
import package::vectors::Vector;

// It has become Lax–Friedrichs at this Mach number, or at this relative jump of pressure.
const FAST_MACH = 0.5;
const SHOCK_PRESSURE_JUMP = 0.125;

fn numericalFlux(left: Gas, right: Gas, normal: Vector) -> State {
  let leftSpeed = dot(left.velocity, normal);
  let rightSpeed = dot(right.velocity, normal);
  let soundSquared = max(left.soundSquared, right.soundSquared);
  let sound = sqrt(soundSquared);
  let speed = sqrt(max(dot(left.velocity, left.velocity), dot(right.velocity, right.velocity)));
  let pressureJump = right.pressure - left.pressure;
  let shock = abs(pressureJump) / (SHOCK_PRESSURE_JUMP * (left.pressure + right.pressure));
  let allDamping = min(sound, speed * (1.0 / FAST_MACH) + shock * sound);
  let soundDamping = sound - allDamping;

  // The part of the jump that is sound: a squeeze at constant entropy, and a kick along the normal.
  let squeeze = soundDamping * pressureJump / soundSquared;
  let kick = soundDamping * min(left.density, right.density) * (rightSpeed - leftSpeed);
  let velocity = 0.5 * (left.velocity + right.velocity);
  let enthalpy = soundSquared * (1.0 / (GAMMA - 1.0)) + 0.5 * dot(velocity, velocity);
  let push = (left.pressure + right.pressure - kick) * normal;
  let work = (left.pressure - 0.5 * kick) * leftSpeed + (right.pressure - 0.5 * kick) * rightSpeed;

  let damping = max(abs(leftSpeed), abs(rightSpeed)) + allDamping;
  let carried = left.state * (leftSpeed + damping) + right.state * (rightSpeed - damping);
  return 0.5 * (carried + State(0.0, push, work) - squeeze * State(1.0, velocity, enthalpy));
}
