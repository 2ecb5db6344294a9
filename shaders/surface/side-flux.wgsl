// The flux across one side, which every surface strategy computes in the same way.

struct SideFlux {
  // Into the left element, times the side's length and each point's weight.
  intoLeft: Trace,
  // The mean relative jump of density or pressure, for the limiter.
  jump: f32,
}

fn fluxBetween(leftTrace: Trace, rightTrace: Trace, scaledNormal: vec2f) -> SideFlux {
  let sideLength = length(scaledNormal);
  let normal = scaledNormal * (1.0 / sideLength);
  var flux: SideFlux;
  for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
    let left = gasOf(leftTrace[point]);
    let right = gasOf(rightTrace[SIDE_POINTS - 1u - point]);
    flux.intoLeft[point] = -SIDE_WEIGHTS[point] * sideLength * numericalFlux(left, right, normal);
    if (LIMITER) {
      let leftValues = vec2f(left.state.x, left.pressure);
      let rightValues = vec2f(right.state.x, right.pressure);
      let relative = abs(leftValues - rightValues) / (leftValues + rightValues);
      flux.jump += SIDE_WEIGHTS[point] * max(relative.x, relative.y);
    }
  }
  return flux;
}

fn fluxAcross(side: Side) -> SideFlux {
  let leftTrace = traceOf(loadModes(elementOf(side.left)), side.left);
  let rightTrace = traceOf(loadModes(elementOf(side.right)), side.right);
  return fluxBetween(leftTrace, rightTrace, side.normal);
}

// What enters the left element leaves the right one, which travels the side the other way.
fn intoRight(intoLeft: Trace) -> Trace {
  var reversed: Trace;
  for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
    reversed[point] = -intoLeft[SIDE_POINTS - 1u - point];
  }
  return reversed;
}
