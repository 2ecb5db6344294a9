import package::physics::euler::{fluxAlong, Gas, State};
import package::vectors::Vector;

// The HLLC flux through a unit normal. Toro, Spruce and Speares, Shock Waves 4 (1994), with Davis's wave speeds.
fn numericalFlux(left: Gas, right: Gas, normal: Vector) -> State {
  // Each pair holds the left value and then the right.
  let speeds = vec2f(dot(left.velocity, normal), dot(right.velocity, normal));
  let sounds = sqrt(vec2f(left.soundSquared, right.soundSquared));
  let waves = vec2f(min(speeds.x - sounds.x, speeds.y - sounds.y), max(speeds.x + sounds.x, speeds.y + sounds.y));
  let sweeps = vec2f(left.density, right.density) * (waves - speeds);
  let contact = (right.pressure - left.pressure + sweeps.x * speeds.x - sweeps.y * speeds.y) / (sweeps.x - sweeps.y);

  let fromLeft = contact >= 0.0;
  var gas = right;
  if (fromLeft) { gas = left; }
  let wave = select(waves.y, waves.x, fromLeft);
  let sweep = select(sweeps.y, sweeps.x, fromLeft);
  let gain = contact - select(speeds.y, speeds.x, fromLeft);
  let starEnergy = gas.state.energy / gas.density + gain * (contact + gas.pressure / sweep);
  let star = sweep / (wave - contact) * State(1.0, gas.velocity + gain * normal, starEnergy);
  // Zero where the flow is supersonic, and the outer wave does not cross the side.
  let crossing = select(max(wave, 0.0), min(wave, 0.0), fromLeft);
  return fluxAlong(gas, normal) + crossing * (star - gas.state);
}
