import package::physics::euler::{Gas, gasFrom};
import package::vectors::Vector;

// Reflects about the true normal. Krivodonova and Berger, J. Comput. Phys. 211 (2006).
fn ghostGas(inside: Gas, outside: Gas, normal: Vector) -> Gas {
  return gasFrom(inside.density, reflect(inside.velocity, normal), inside.pressure);
}
