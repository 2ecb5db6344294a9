import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FLUXES } from '../../dg/scheme';
import { sampleWave, solveRiemann, waveInto } from '../../node/test-families/gas-dynamics';
import { WasmBackend } from './wasm-backend';

const GAMMA = 1.4;

/** Runs an expression of `left`, `right` and `normal` on the CPU, and gives the State that it makes of each case. */
async function evaluate(imported, expression, cases) {
  const dimension = cases[0].normal.length;
  const axes = cases[0].normal.map((_, axis) => axis);
  const vectorAt = (first) => `Vector(${axes.map((axis) => `given[at + ${first + axis}u]`)})`;
  const gasAt = (first) => `gasFrom(given[at + ${first}u], ${vectorAt(first + 2)}, given[at + ${first + 1}u])`;
  const parts = ['state.density', ...axes.map((axis) => `state.momentum[${axis}]`), 'state.energy'];
  const entry = `
    import package::{physics::{euler::gasFrom, ${imported}}, vectors::Vector};
    var<storage, read> given: array<f32>;
    var<storage, read_write> results: array<f32>;
    @compute
    fn evaluate(item: u32) {
      if (item >= ${cases.length}u) { return; }
      let at = item * ${3 * dimension + 4}u;
      let left = ${gasAt(0)};
      let right = ${gasAt(dimension + 2)};
      let normal = ${vectorAt(2 * dimension + 4)};
      let state = ${expression};
      ${parts.map((part, at) => `results[item * ${parts.length}u + ${at}u] = ${part};`).join('\n')}
    }`;
  const constants = { GAMMA, SPACE: dimension === 3 };
  const listed = ({ density, pressure, velocity }) => [density, pressure, ...velocity];
  const given = Float64Array.from(
    cases.flatMap(({ left, right, normal }) => [...listed(left), ...listed(right), ...normal]),
  );
  const backend = new WasmBackend({ precision: 'f64', threads: 1 });
  try {
    const kernel = await backend.compile({ label: imported, module: 'test', hostModules: { test: entry }, constants });
    const buffers = await backend.allocate({ given: given.byteLength, results: 8 * parts.length * cases.length });
    backend.write(buffers.given, 0, given);
    const launch = { bound: { kernel, buffers }, items: cases.length };
    const { contents } = await backend.run({ untimed: [launch], reads: [{ buffer: buffers.results }] });
    const results = [...new Float64Array(contents[0])];
    return cases.map((_, at) => results.slice(at * parts.length, (at + 1) * parts.length));
  } finally {
    backend.destroy();
  }
}

const fluxesOf = (name, cases) =>
  evaluate(`flux::${name.replaceAll('-', '_')}::numericalFlux`, 'numericalFlux(left, right, normal)', cases);

const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
const scaled = (vector, factor) => vector.map((value) => value * factor);
const plus = (a, b, factor = 1) => a.map((value, at) => value + factor * b[at]);
const soundOf = ({ density, pressure }) => Math.sqrt((GAMMA * pressure) / density);
const withNormalSpeed = (gas, normal, speed) => ({
  ...gas,
  velocity: plus(gas.velocity, normal, speed - dot(gas.velocity, normal)),
});

function stateOf({ density, velocity, pressure }) {
  return [density, ...scaled(velocity, density), pressure / (GAMMA - 1) + (density * dot(velocity, velocity)) / 2];
}

function gasOf([density, ...rest]) {
  const velocity = scaled(rest.slice(0, -1), 1 / density);
  return { density, velocity, pressure: (GAMMA - 1) * (rest.at(-1) - (density * dot(velocity, velocity)) / 2) };
}

function exactFlux(gas, normal) {
  const speed = dot(gas.velocity, normal);
  return plus(scaled(stateOf(gas), speed), [0, ...normal, speed], gas.pressure);
}

function expectClose(actual, expected) {
  const gaps = actual.map((values, at) => Math.hypot(...plus(values, expected[at], -1)) / Math.hypot(...expected[at]));
  expect(Math.max(...gaps)).toBeLessThan(1e-9);
}

describe.each([2, 3])('in %i dimensions', (dimension) => {
  const between = (min, max) => fc.noBias(fc.nat(1e6)).map((step) => min + ((max - min) * step) / 1e6);
  const powerOfTen = (min, max) => between(min, max).map((power) => 10 ** power);
  const direction = fc
    .array(between(-1, 1), { minLength: dimension, maxLength: dimension })
    .map((vector) => scaled(vector, 1 / Math.hypot(...vector)));
  /** Two gases at Mach numbers up to 0.003 or up to 30, which differ by a hair or by a factor of a million. */
  const anyCase = fc.tuple(between(-2.5, 1.5), powerOfTen(-3, 0.5)).chain(([machPower, spread]) => {
    const size = powerOfTen(-spread, spread);
    const gas = fc
      .tuple(size, size, direction, between(0, 10 ** machPower))
      .map(([density, pressure, heading, mach]) => ({
        density,
        pressure,
        velocity: scaled(heading, mach * soundOf({ density, pressure })),
      }));
    return fc.record({ left: gas, right: gas, normal: direction });
  });
  const cases = fc.sample(anyCase, { seed: 1, numRuns: 1000 });

  test.each(FLUXES)('%s is consistent, and the same seen from either side', async (name) => {
    const uniform = cases.map((each) => ({ ...each, right: each.left }));
    expectClose(
      await fluxesOf(name, uniform),
      cases.map(({ left, normal }) => exactFlux(left, normal)),
    );
    const turned = cases.map(({ left, right, normal }) => ({ left: right, right: left, normal: scaled(normal, -1) }));
    expectClose(
      await fluxesOf(name, cases),
      (await fluxesOf(name, turned)).map((flux) => scaled(flux, -1)),
    );
  });

  test.each(FLUXES)('%s has no axes and no units of its own', async (name) => {
    const [mass, speed] = [1e-7, 1e4];
    const turn = (vector) => [-vector.at(-1), ...vector.slice(0, -1)];
    const convert = ({ density, velocity, pressure }) => ({
      density: density * mass,
      velocity: scaled(turn(velocity), speed),
      pressure: pressure * mass * speed ** 2,
    });
    const converted = cases.map(({ left, right, normal }) => ({
      left: convert(left),
      right: convert(right),
      normal: turn(normal),
    }));
    const back = ([first, ...rest]) =>
      scaled([first, ...scaled(rest.slice(0, -1), 1 / speed), rest.at(-1) / speed ** 2], 1 / (mass * speed));
    const expected = (await fluxesOf(name, cases)).map(([first, ...rest]) => [
      first,
      ...turn(rest.slice(0, -1)),
      rest.at(-1),
    ]);
    expectClose((await fluxesOf(name, converted)).map(back), expected);
  });

  test.each(FLUXES)('%s leaves a cell positive after half a stable step', async (name) => {
    const after = (await fluxesOf(name, cases)).map((flux, at) => {
      const { left, right, normal } = cases[at];
      const fastest = Math.max(...[left, right].map((gas) => Math.hypot(...gas.velocity) + soundOf(gas)));
      return gasOf(plus(stateOf(left), plus(flux, exactFlux(left, normal), -1), -0.5 / fastest));
    });
    expect(after.filter(({ density, pressure }) => !(density > 0 && pressure > 0))).toEqual([]);
  });

  test('HLLC is exact at a contact and in supersonic flow', async () => {
    const contacts = cases.map(({ left, right, normal }) => {
      const speed = Math.abs(dot(left.velocity, normal));
      const beyond = withNormalSpeed({ ...right, pressure: left.pressure }, normal, speed);
      return { left: withNormalSpeed(left, normal, speed), right: beyond, normal };
    });
    const supersonic = cases.map(({ left, right, normal }) => ({
      left: withNormalSpeed(left, normal, 1.1 * soundOf(left)),
      right: withNormalSpeed(right, normal, 2 * soundOf(right)),
      normal,
    }));
    const all = [...contacts, ...supersonic];
    expectClose(
      await fluxesOf('hllc', all),
      all.map(({ left, normal }) => exactFlux(left, normal)),
    );
  });

  test('the all-speed flux drags on a slow shear layer by its speed, and not by that of sound', async () => {
    const layers = cases.map(({ left, normal }) => {
      const { velocity } = withNormalSpeed(left, normal, 0);
      const slow = scaled(velocity, (1e-3 * soundOf(left)) / Math.hypot(...velocity));
      return { left: { ...left, velocity: slow }, right: { ...left, velocity: scaled(slow, -1) }, normal };
    });
    const drags = (await fluxesOf('all-speed', layers)).map((flux, at) => {
      const { density, velocity } = layers[at].left;
      return dot(flux.slice(1, -1), velocity) / (density * Math.hypot(...velocity) ** 3);
    });
    // Lax–Friedrichs gives 1,000.
    expect(Math.min(...drags)).toBeGreaterThan(0);
    expect(Math.max(...drags)).toBeLessThan(3);
  });

  /** The flux of the gas along the normal, in its own frame. It is continuous where the state on a boundary is not. */
  const fluxOf = ({ density, u, pressure }) => exactFlux({ density, velocity: [u], pressure }, [1]);
  const along = ({ density, velocity, pressure }, normal) => ({ density, u: dot(velocity, normal), pressure });
  function expectFluxes(states, some, exactOf) {
    const gaps = some.map((each, at) => {
      const [found, exact] = [along(gasOf(states[at]), each.normal), exactOf(each)];
      const speed = Math.abs(exact.u) + soundOf(exact);
      const scales = [1, 2, 3].map((power) => exact.density * speed ** power);
      return Math.max(...plus(fluxOf(found), fluxOf(exact), -1).map((gap, part) => Math.abs(gap) / scales[part]));
    });
    expect(Math.max(...gaps)).toBeLessThan(1e-6);
  }

  test('a far field has the flux of the exact Riemann problem, at any strength and speed', async () => {
    // The rest come near to a vacuum.
    const some = cases.filter(
      ({ left, right, normal }) =>
        dot(plus(right.velocity, left.velocity, -1), normal) < 3 * (soundOf(left) + soundOf(right)),
    );
    const states = await evaluate('boundary::farfield::ghostGas', 'ghostGas(left, right, normal).state', some);
    expectFluxes(states, some, ({ left, right, normal }) =>
      solveRiemann(GAMMA, along(left, normal), along(right, normal)).at(0),
    );
  });

  test('gas from a reservoir keeps its pressure at rest, and meets the wave into the inside or chokes', async () => {
    const states = await evaluate('boundary::reservoir::ghostGas', 'ghostGas(left, right, normal).state', cases);
    const entering = cases.flatMap(({ left, right, normal }, at) => {
      const gas = gasOf(states[at]);
      const mach = -dot(gas.velocity, normal) / soundOf(gas);
      if (mach <= 0) return [];
      const inward = scaled(normal, -1);
      const behind = waveInto(GAMMA, along(left, inward), gas.pressure).u;
      const misfit = (behind - dot(gas.velocity, inward)) / (soundOf(left) + soundOf(right));
      return { mach, misfit, recovery: (gas.pressure * (1 + 0.2 * mach ** 2) ** 3.5) / right.pressure };
    });
    expect(entering.length).toBeGreaterThan(300);
    const isRight = ({ mach, misfit, recovery }) =>
      Math.abs(recovery - 1) < 1e-9 && (mach < 1 - 1e-9 ? Math.abs(misfit) < 1e-6 : mach < 1 + 1e-9 && misfit > 0);
    expect(entering.filter((each) => !isRight(each))).toEqual([]);
  });

  describe('an outflow boundary', () => {
    const ghostsOf = (some) => evaluate('boundary::outflow::ghostGas', 'ghostGas(left, right, normal).state', some);

    test('leaves the outside stream as it is, whichever way it crosses', async () => {
      expectClose(
        await ghostsOf(cases.map((each) => ({ ...each, right: each.left }))),
        cases.map(({ left }) => stateOf(left)),
      );
    });

    const speedAtOutlet = ({ left, right, normal }) =>
      -waveInto(GAMMA, along(left, scaled(normal, -1)), right.pressure).u;

    test('brings gas that leaves to its pressure, by a fan that may choke or a shock that may be swept out', async () => {
      const leaving = cases.filter((each) => speedAtOutlet(each) > 0);
      expectFluxes(await ghostsOf(leaving), leaving, ({ left, right, normal }) => {
        const { density, u, pressure } = sampleWave(GAMMA, along(left, scaled(normal, -1)), right.pressure, 0);
        return { density, u: -u, pressure };
      });
    });

    test("lets in gas with the outside's entropy and direction", async () => {
      const entering = cases.filter((each) => speedAtOutlet(each) < -1e-6 * soundOf(each.left));
      const kept = (gas, normal) => [gas.pressure / gas.density ** GAMMA, ...withNormalSpeed(gas, normal, 0).velocity];
      const ghosts = (await ghostsOf(entering)).map((state, at) => kept(gasOf(state), entering[at].normal));
      expectClose(
        ghosts,
        entering.map(({ right, normal }) => kept(right, normal)),
      );
    });

    test('has a flux that does not jump as the gas turns', async () => {
      const fluxesAt = async (mach) => {
        const turning = cases.map(({ left, right, normal }) => ({
          left: withNormalSpeed(
            { ...left, pressure: right.pressure },
            normal,
            mach * Math.min(soundOf(left), soundOf(right)),
          ),
          right,
          normal,
        }));
        return (await ghostsOf(turning)).map((state, at) => exactFlux(gasOf(state), cases[at].normal));
      };
      expectClose(await fluxesAt(-1e-18), await fluxesAt(1e-18));
    });
  });
});
