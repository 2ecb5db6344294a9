import package::physics::euler::{Gas, State};
import package::vectors::Vector;

// The local Lax–Friedrichs flux through a unit normal. Rusanov (1961).
fn numericalFlux(left: Gas, right: Gas, normal: Vector) -> State {
  let leftSpeed = dot(left.velocity, normal);
  let rightSpeed = dot(right.velocity, normal);
  let fastest = max(abs(leftSpeed) + sqrt(left.soundSquared), abs(rightSpeed) + sqrt(right.soundSquared));
  let carried = left.state * (leftSpeed + fastest) + right.state * (rightSpeed - fastest);
  let push = (left.pressure + right.pressure) * normal;
  let work = left.pressure * leftSpeed + right.pressure * rightSpeed;
  return 0.5 * (carried + State(0.0, push, work));
}
