// The integral over an element of the flux against each mode's gradient: equation (2) of Giuliani and Krivodonova.
fn volumeTerms(modes: Modes, edges: vec4f) -> Modes {
  // The normals of the lines of constant r and of constant s, times the Jacobian.
  let normalR = vec2f(edges.w, -edges.z);
  let normalS = vec2f(-edges.y, edges.x);
  var terms: Modes;
  for (var point = 0u; point < VOLUME_POINTS; point++) { // unroll
    var value = modes[0];
    for (var mode = 1u; mode < MODES; mode++) { // unroll
      value += VOLUME_BASIS[point][mode] * modes[mode];
    }
    let gas = gasOf(value);
    let fluxR = fluxAlong(gas, normalR);
    let fluxS = fluxAlong(gas, normalS);
    for (var mode = 1u; mode < MODES; mode++) { // unroll
      if (WEIGHTED_BY_R[point][mode] != 0.0) { terms[mode] += WEIGHTED_BY_R[point][mode] * fluxR; }
      terms[mode] += WEIGHTED_BY_S[point][mode] * fluxS;
    }
  }
  return terms;
}
