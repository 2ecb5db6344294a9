import fc from 'fast-check';
import { generateShape, SHAPES } from '../mesh/generators';
import type { Mesh } from '../mesh/mesh';
import type { Colors, SideGraph } from './side-graph';

/** Per element: the colors of its sides. It shares no code with the validator, so that each can judge the other. */
export function colorsByElement({ elements, left, right }: SideGraph, colors: Colors): number[][] {
  const held = Array.from({ length: elements }, (): number[] => []);
  left.forEach((first, side) => new Set([first, right[side]]).forEach((element) => held[element]?.push(colors[side])));
  return held;
}

export function isRaceFree(graph: SideGraph, colors: Colors): boolean {
  return colorsByElement(graph, colors).every((held) => !held.includes(0) && new Set(held).size === held.length);
}

export const anyShape: fc.Arbitrary<Mesh> = fc
  .record({ shape: fc.constantFrom(...SHAPES), elements: fc.integer({ min: 100, max: 1200 }), seed: fc.nat() })
  .map(({ shape, elements, seed }) => generateShape(shape, elements, { seed }));

/** Small graphs of any degree that coloring takes, most of which no mesh has. */
export const anyGraph: fc.Arbitrary<SideGraph> = fc
  .record({
    elements: fc.integer({ min: 1, max: 14 }),
    mostSides: fc.integer({ min: 1, max: 8 }),
    ends: fc.array(fc.tuple(fc.nat(1000), fc.nat(1000)), { maxLength: 80, size: 'max' }),
  })
  .map(({ elements, mostSides, ends }) => {
    const sides: number[][] = [];
    for (const [a, b] of ends) {
      const side = [a % elements, (b % (elements + 1)) - 1];
      const hasRoom = (element: number): boolean => sides.filter((other) => other.includes(element)).length < mostSides;
      if (side.every((element) => element < 0 || hasRoom(element))) sides.push(side);
    }
    return { elements, left: Uint32Array.from(sides, ([a]) => a), right: Int32Array.from(sides, ([, b]) => b) };
  });
