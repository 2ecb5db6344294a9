// Tells a shock or a contact from shear, swirl and heating, by what an element's own modes show. Damping makes jumps in
// any flow that varies, and those would keep it on. But it hardly changes the kind of variation.

import package::element::map::{shapeOfMap, straightTangents};
import package::physics::euler::{Gas, State};
import package::tables::{CENTROID_MAP, DIMENSIONS, ElementMap, GAMMA, LINEAR_SLOPES, MODES, SHAPES, VISCOUS, WEAK_JUMP};
import package::vectors::{Axes, cofactors, Vector};

// The share of an element's variation that is a front's is 1 in a plane wave, and 0 in shear, swirl or heating. Damping
// begins at the first of these, and is whole at the second, where a shock crosses a shear as strong as itself. Against a
// steeper rise, the gas behind a bow shock would chatter and never settle.
const FRONT_SHARES = vec2f(0.15, 0.7);
// Heated gas swells too, but by little beside its layering. A strong shock has about as much of one as of the other.
const LAYERING_WEIGHT = 0.03;
// A contact rings at the speed of the gas, so a slower one than this is damped less. The all-speed flux does the same.
const FULL_CONTACT_MACH = 0.5;
// Shear along a bend needs a gradient of pressure, of the Mach number times its own. From Mach 1/2 it is no streak.
const BENDING_WEIGHT = 4.0;
// Stands in for the variance of a uniform gas, so that no share is 0 / 0.
const UNIFORM = 1e-12;

// A mode as the waves that it is made of, each relative to the mean.
struct Waves {
  // Of density, by compression and at constant pressure.
  squeeze: f32,
  layering: f32,
  // Of velocity, over the speed of sound.
  stir: Vector,
}

// From 0 to 1: how much of the limiter's damping each kind of front calls for.
struct Fronts {
  shock: f32,
  contact: f32,
  // Of the damping of velocity alone.
  streak: f32,
  // Over the element, relative to its mean: that of density or of energy, whichever is larger, and that of velocity.
  variance: f32,
  stirVariance: f32,
}

// The part of a mode's momentum that changes the velocity.
fn stirOf(mode: State, mean: Gas) -> Vector {
  return mode.momentum - mean.velocity * mode.density;
}

fn wavesOf(mode: State, mean: Gas) -> Waves {
  let share = mode * (1.0 / mean.density);
  let heat = share.energy - dot(mean.velocity, share.momentum - 0.5 * share.density * mean.velocity);
  let squeeze = (GAMMA - 1.0) / mean.soundSquared * heat;
  return Waves(squeeze, share.density - squeeze, stirOf(share, mean) * (1.0 / sqrt(mean.soundSquared)));
}

// The gradients of the linear polynomials, over the length of the first, so that a slope is as large as its mode.
fn linearGradients(map: ElementMap) -> Axes {
  var gradients: Axes;
  for (var shape = 0u; shape < SHAPES; shape++) {
    if (shapeOfMap(map) == shape) {
      let axes = cofactors(straightTangents(map, CENTROID_MAP[shape]));
      for (var linear = 0u; linear < DIMENSIONS; linear++) {
        for (var axis = 0u; axis < DIMENSIONS; axis++) {
          gradients[linear] += LINEAR_SLOPES[shape][linear][axis] * axes[axis];
        }
      }
    }
  }
  let scale = 1.0 / length(gradients[0]);
  for (var linear = 0u; linear < DIMENSIONS; linear++) {
    gradients[linear] *= scale;
  }
  return gradients;
}

// In a plane wave, the divergence is all of the velocity's gradient; in shear or a vortex, none of it. That is the sensor of
// Ducros and others (J. Comput. Phys. 152, 1999), with the whole gradient for the curl. A contact rings only as it crosses
// the mesh, so it is told by the entropy's gradient along the stream. Ringing itself shows in the modes above the linear.
fn frontsIn(modes: array<State, MODES>, mean: Gas, map: ElementMap, jump: f32) -> Fronts {
  let gradients = linearGradients(map);
  var strain: Axes;
  var layering = Vector();
  var squeeze = Vector();
  var ringing = vec2f();
  var variances = vec3f();
  for (var mode = 1u; mode < MODES; mode++) {
    let waves = wavesOf(modes[mode], mean);
    let share = (1.0 / vec2f(mean.density, mean.state.energy)) * vec2f(modes[mode].density, modes[mode].energy);
    variances += vec3f(share * share, dot(waves.stir, waves.stir));
    if (mode > DIMENSIONS) {
      ringing += vec2f(waves.squeeze * waves.squeeze, waves.layering * waves.layering);
    } else {
      let gradient = gradients[min(mode, DIMENSIONS) - 1u];
      squeeze += waves.squeeze * gradient;
      layering += waves.layering * gradient;
      for (var axis = 0u; axis < DIMENSIONS; axis++) {
        strain[axis] += waves.stir[axis] * gradient;
      }
    }
  }
  var swell = 0.0;
  var strainSquared = UNIFORM;
  // The trace of the gradient's square, which in parallel shear alone is 0.
  var turning = 0.0;
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    swell += strain[axis][axis];
    strainSquared += dot(strain[axis], strain[axis]);
    for (var other = 0u; other < DIMENSIONS; other++) {
      turning += strain[axis][other] * strain[other][axis];
    }
  }
  let stream = mean.velocity * (1.0 / sqrt(mean.soundSquared));
  let mach = sqrt(dot(stream, stream) + UNIFORM);
  let parts = vec2f(swell, dot(stream, layering) / mach);
  let wholes = strainSquared + vec2f(LAYERING_WEIGHT, 1.0) * dot(layering, layering);
  let shares = sqrt((parts * parts + ringing) / wholes);
  let likeness = clamp((shares - FRONT_SHARES.x) / (FRONT_SHARES.y - FRONT_SHARES.x), vec2f(), vec2f(1.0));
  // A slow shock leaves streaks of shear in the noise behind it, and with no viscosity they would stay for ever. Their
  // damping grows as the square of a small jump, so it cannot keep itself on.
  let parallel = clamp(2.0 * (1.0 - (abs(turning) + BENDING_WEIGHT * dot(squeeze, squeeze)) / strainSquared), 0.0, 1.0);
  let streak = select(parallel * min(jump / WEAK_JUMP, 1.0), 0.0, VISCOUS);
  return Fronts(likeness.x, likeness.y * min(mach / FULL_CONTACT_MACH, 1.0), streak, max(variances.x, variances.y), variances.z);
}
