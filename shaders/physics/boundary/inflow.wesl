import package::physics::euler::Gas;
import package::vectors::Vector;

// Imposes the outside's whole state, as a supersonic stream does.
fn ghostGas(inside: Gas, outside: Gas, normal: Vector) -> Gas {
  return outside;
}
