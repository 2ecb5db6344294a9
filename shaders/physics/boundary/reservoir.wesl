import package::physics::boundary::outflow::ghostGas as openTo;
import package::physics::euler::{Gas, gasFrom};
import package::vectors::Vector;

// Gas comes in along the normal from rest, with no loss and no faster than sound. It leaves at the reservoir's pressure.
fn ghostGas(inside: Gas, outside: Gas, normal: Vector) -> Gas {
  return openTo(inside, gasFrom(outside.density, Vector(), outside.pressure), normal);
}
