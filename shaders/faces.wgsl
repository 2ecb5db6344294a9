// Between an element's modes and values at the points of a side. The kernel declares `state`.

// Values in the order in which the element concerned travels the side.
alias Trace = array<vec4f, SIDE_POINTS>;

// Threads of a warp are on different faces. A choice between constants costs no memory traffic, as a table would.
fn onFace(face: u32, first: f32, second: f32, third: f32) -> f32 {
  return select(select(first, second, face == 1u), third, face == 2u);
}

fn loadModes(element: u32) -> Modes {
  var modes: Modes;
  for (var mode = 0u; mode < MODES; mode++) { // unroll
    modes[mode] = state[address(element, mode)];
  }
  return modes;
}

fn traceOf(modes: Modes, reference: u32) -> Trace {
  let face = faceOf(reference);
  var whole: Trace;
  for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
    whole[point] = modes[0];
  }
  for (var mode = 1u; mode < MODES; mode++) { // unroll
    for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
      whole[point] += modes[mode] * onFace(face, FACE_BASIS[0][point][mode], FACE_BASIS[1][point][mode], FACE_BASIS[2][point][mode]);
    }
  }
  if (HANGING && partOf(reference) != 0u) {
    var half: Trace;
    for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
      for (var node = 0u; node < SIDE_POINTS; node++) { // unroll
        half[point] += whole[node] * select(HALF_FROM_WHOLE[0][point][node], HALF_FROM_WHOLE[1][point][node], partOf(reference) == 2u);
      }
    }
    whole = half;
  }
  return whole;
}

// The transpose of traceOf: what weighted fluxes into an element add to each of its modes.
fn lift(inflows: Trace, reference: u32) -> Modes {
  var whole = inflows;
  if (HANGING && partOf(reference) != 0u) {
    whole = Trace();
    for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
      for (var node = 0u; node < SIDE_POINTS; node++) { // unroll
        whole[node] += inflows[point] * select(HALF_FROM_WHOLE[0][point][node], HALF_FROM_WHOLE[1][point][node], partOf(reference) == 2u);
      }
    }
  }
  let face = faceOf(reference);
  var terms: Modes;
  for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
    terms[0] += whole[point];
  }
  for (var mode = 1u; mode < MODES; mode++) { // unroll
    for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
      terms[mode] += whole[point] * onFace(face, FACE_BASIS[0][point][mode], FACE_BASIS[1][point][mode], FACE_BASIS[2][point][mode]);
    }
  }
  return terms;
}
