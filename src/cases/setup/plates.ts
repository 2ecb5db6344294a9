/** A named curve inside a mesh is a thin wall, or else leaves the flow untouched. */
import { SETTABLE_KINDS, type SettableKind } from '../../dg/problem';
import { InputError } from '../../mesh/errors';
import { cutOpen, groupInnerSides } from '../../mesh/inner-sides';
import type { Mesh } from '../../mesh/mesh';
import type { Case } from '../case';
import { CaseError, quote } from '../errors';
import type { BoundaryGroup } from './groups';
import { isNamedAsPlate } from './guess';

/** What a setting may make of a named group of sides. Only those inside the mesh can be `interior`. */
export const GIVEN_KINDS = [...SETTABLE_KINDS, 'interior'] as const;
export type GivenKind = (typeof GIVEN_KINDS)[number];

export interface Plates {
  /** Cut open along each thin wall. Its sides keep their numbers, and the new ones come last. */
  readonly mesh: Mesh;
  /** The groups that lie wholly inside the mesh and are no walls. */
  readonly openGroups: BoundaryGroup[];
  /** The given kinds that are left for the boundary. */
  readonly given: Map<string, SettableKind>;
}

export function cutPlates(
  flowCase: Case,
  source: Mesh,
  given: ReadonlyMap<string, GivenKind>,
  notes: string[],
): Plates {
  const inner = source.innerSides?.names ?? [];
  const choiceFor = (name: string): string | undefined =>
    given.get(name) ?? flowCase.boundaries.find((boundary) => boundary.name === name)?.kind;
  const isWall = (name: string): boolean => {
    const choice = choiceFor(name);
    return choice ? choice === 'wall' || choice === 'no-slip' : isNamedAsPlate(name);
  };
  for (const name of new Set([...inner, ...source.boundaryNames])) {
    const choice = choiceFor(name);
    const place = given.has(name) ? undefined : flowCase.boundaries.find((boundary) => boundary.name === name)?.place;
    const refusal = (reason: string): InputError =>
      place ? new CaseError(flowCase.name, place, reason) : new InputError(reason);
    if (choice === 'interior' && !inner.includes(name)) {
      throw refusal(
        `${quote(name)} cannot be interior: the mesh has no side of that name with elements on both hands.`,
      );
    }
    if (choice && choice !== 'interior' && !isWall(name) && !source.boundaryNames.includes(name)) {
      throw refusal(`${quote(name)} lies inside the mesh, so it can be wall or interior, but not ${choice}.`);
    }
  }
  const [walls, open] = [inner.filter(isWall), inner.filter((name) => !isWall(name) && !choiceFor(name))];
  if (walls.length > 0) {
    notes.push(
      `Made a thin wall of ${walls.map(quote).join(', ')}, inside the mesh. To let gas through, set ${walls[0]}=interior.`,
    );
  }
  if (open.length > 0) {
    notes.push(
      `Gas flows through ${open.map(quote).join(', ')}, inside the mesh. For a thin wall, set ${open[0]}=wall.`,
    );
  }
  const mesh = cutOpen(source, isWall);
  const openGroups = [...groupInnerSides(mesh)]
    .filter(([name]) => !mesh.boundaryNames.includes(name))
    .map(([name, sides]): BoundaryGroup => {
      const origin = given.has(name) ? 'given' : choiceFor(name) ? 'case' : 'guessed';
      return { name, sides, kind: 'interior', source: origin };
    });
  const left = [...given].filter(([name, kind]) => kind !== 'interior' || !inner.includes(name));
  return { mesh, openGroups, given: new Map(left as [string, SettableKind][]) };
}
