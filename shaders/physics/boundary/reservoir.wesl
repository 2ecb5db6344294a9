import package::physics::euler::{Gas, gasFrom};
import package::tables::GAMMA;
import package::vectors::Vector;

// Gas comes in along the normal, expanding isentropically from `rest`. Its speed, from none up to sonic, is the one that
// keeps the Riemann invariant of the wave that leaves. Speeds are in the speed of sound at rest.
fn ghostGas(inside: Gas, rest: Gas, normal: Vector) -> Gas {
  let heating = 0.5 * (GAMMA - 1.0);
  let sound = sqrt(rest.soundSquared);
  let leaving = heating * dot(inside.velocity, normal) / sound + pow(inside.pressure / rest.pressure, heating / GAMMA);
  let invariant = min(max(leaving, (1.0 - heating) / sqrt(1.0 + heating)), 1.0);
  let speed = (sqrt((1.0 + heating - invariant * invariant) / heating) - invariant) / (1.0 + heating);
  let cooling = 1.0 - heating * speed * speed;
  let thinning = pow(cooling, 0.5 / heating);
  return gasFrom(rest.density * thinning, -speed * sound * normal, rest.pressure * thinning * cooling);
}
