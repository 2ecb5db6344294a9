// What the Navier–Stokes equations take from Euler's flux: Newton's stress with no bulk viscosity, its work, and
// Fourier's heat flux.

import package::physics::euler::State;
import package::tables::DIMENSIONS;
import package::vectors::Vector;

// A state's derivative along each axis, or a flux along each.
alias Gradient = array<State, DIMENSIONS>;

fn componentAlong(gradient: Gradient, direction: Vector) -> State {
  var sum = State();
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    sum += direction[axis] * gradient[axis];
  }
  return sum;
}

// Over the viscosity, and linear in the gradient. `conduction` is γ over the Prandtl number, or 0 to let no heat pass.
fn viscousFlux(state: State, gradient: Gradient, conduction: f32) -> Gradient {
  let volume = 1.0 / state.density;
  let velocity = state.momentum * volume;
  var velocitySlopes: array<Vector, DIMENSIONS>;
  var divergence = 0.0;
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    velocitySlopes[axis] = (gradient[axis].momentum - gradient[axis].density * velocity) * volume;
    divergence += velocitySlopes[axis][axis];
  }
  var flux: Gradient;
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    var stress = velocitySlopes[axis];
    for (var other = 0u; other < DIMENSIONS; other++) {
      stress[other] += velocitySlopes[other][axis];
    }
    stress[axis] -= (2.0 / 3.0) * divergence;
    let energySlope = (gradient[axis].energy - gradient[axis].density * (state.energy * volume)) * volume;
    let warming = energySlope - dot(velocity, velocitySlopes[axis]);
    flux[axis] = State(0.0, stress, dot(velocity, stress) + conduction * warming);
  }
  return flux;
}
