import { countElements } from '../../mesh/mesh';
import { elementMap, isAffine, positionAt, sizeAt } from '../element-map';
import type { Flow } from '../flow';
import { createEvaluator } from '../formula';
import type { Problem } from '../problem';
import { FlowReader } from './evaluate';
import { temperatureOf } from './fields';
import { perShape, tabulate } from './points';

/** The case's own integrals over the domain, by name. The problem's elements must be the flow's. */
export function measureIntegrals({ mesh, integrals }: Problem, flow: Flow): Record<string, number> {
  if (!integrals) return {};
  const [reader, evaluate] = [new FlowReader(mesh, flow), createEvaluator(integrals.formula)];
  // Finer than the solver's rule, at whose points an error can be much smaller than between them.
  const ruleOf = perShape(mesh, (shape) => tabulate(shape, flow.degree, shape.exactRule(2 * flow.degree + 4)));
  const sums = new Float64Array(integrals.names.length);
  for (let element = 0; element < countElements(mesh); element++) {
    const map = elementMap(mesh, element);
    const rule = ruleOf(map.shape);
    const evenSize = isAffine(map) ? sizeAt(map, rule[0].jets) : undefined;
    for (const { weight, basis, jets } of rule) {
      const [[x, y, z], state] = [positionAt(map, jets), reader.stateAt(element, basis)];
      const gas = [state.density, state.u, state.v, state.w ?? 0, state.pressure, temperatureOf(state, flow.gas)];
      const values = evaluate(x, y, flow.progress.time, z, gas);
      const size = weight * (evenSize ?? sizeAt(map, jets));
      for (let at = 0; at < sums.length; at++) sums[at] += size * values[at];
    }
  }
  return Object.fromEntries(integrals.names.map((name, at) => [name, sums[at]]));
}
