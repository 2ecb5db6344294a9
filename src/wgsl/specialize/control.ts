/**
 * Branches and loops whose conditions are not constant. Where items are the lanes of a vector they may disagree: code
 * then runs if any lane needs it, and masks keep the others' values.
 */
import { type Graph, Node, PER_GROUP, PER_LANE } from './graph';
import type { Target } from './target';
import { leavesOf, mapParts, partOf, type Value, zip } from './values';

/** A `var`. Its value is replaced, never changed in place. */
export interface Cell {
  value: Value;
}

/** An arm of at most this many operations is cheaper to compute than to skip. */
const LONGEST_FLAT_ARM = 12;
const HAS_NO_PLACE = /^([^a-z]+|select|min|max|abs|negate|not)$/;

interface Arm {
  readonly condition: Node;
  /** The lanes that take it. */
  readonly active: Node;
  readonly block: Node[];
  readonly values: Value;
  readonly isFlat: boolean;
}

/** Like `zip`, but it leaves alone what is the same in all the values. */
function zipChanges(values: readonly Value[], combine: (...leaves: Node[]) => Node): Value {
  const [first] = values;
  if (values.every((value) => value === first)) return first;
  if (first instanceof Node) return combine(...(values as Node[]));
  const partsAt = (key: number | string): Value[] => values.map((value) => partOf(value, key));
  return mapParts(first, (_, key) => zipChanges(partsAt(key), combine));
}

export class Control {
  /** Those in scope, in every routine that is under way. */
  readonly cells: Cell[] = [];

  private readonly graph: Graph;

  constructor(private readonly target: Target) {
    this.graph = target.graph;
  }

  branch(condition: Node, ifTrue: () => void, ifFalse: () => void): void {
    if (condition.isConstant) return condition.detail ? ifTrue() : ifFalse();
    const { graph } = this;
    const before = this.values();
    const arms = [this.runArm(condition, ifTrue, before), this.runArm(graph.apply('not', condition), ifFalse, before)];
    for (const { isFlat, block } of arms) if (isFlat) graph.block.push(...block);
    const variations = new Map<Node, number>();
    const merged = zipChanges([before, arms[0].values, arms[1].values], (old, ...values) => {
      if (values[0] === values[1]) return values[0];
      const isAtHand = (value: Node, at: number): boolean => arms[at].isFlat || value === old;
      if (values.every(isAtHand)) return graph.select(values[1], values[0], condition);
      const first = values.find(isAtHand);
      const variable = this.declare(first ?? graph.constant(old.scalar, 0));
      arms.forEach((arm, at) => {
        if (isAtHand(values[at], at)) return;
        const keepsOthers = this.diverges(condition) && (first !== undefined || at === 1);
        arm.block.push(...this.assignment(variable, values[at], keepsOthers ? arm.condition : undefined, first));
      });
      variations.set(variable, Math.max(values[0].variation, values[1].variation, condition.variation, PER_GROUP));
      return variable;
    });
    for (const { isFlat, active, block } of arms) {
      if (!isFlat) graph.append(new Node('if', 'bool', [active], PER_LANE, 0, block));
    }
    const readBack = (leaf: Node): Node => (variations.has(leaf) ? this.read(leaf, variations.get(leaf)) : leaf);
    this.restore(zipChanges([before, merged], (_, leaf) => readBack(leaf)));
  }

  /** Runs `work` on unknown values in a block that is thrown away. It gives those, and what became of them. */
  rehearse(work: () => void): { unknown: Value; results: Value; block: Node[] } {
    const { graph, cells } = this;
    const [before, count] = [this.values(), cells.length];
    const unknown = zip([before], (leaf) => new Node('unknown', leaf.scalar, [], Math.max(leaf.variation, PER_GROUP)));
    this.restore(unknown);
    try {
      return { unknown, block: graph.inBlock(graph.mask, work), results: this.values() };
    } finally {
      cells.length = count;
      this.restore(before);
    }
  }

  /** `counter` is the loop's own, so lanes that have left need not keep its value. */
  repeat(counter: Cell | undefined, condition: () => Node, body: () => void): void {
    const { graph } = this;
    const before = this.values();
    let counterVariation = PER_LANE;
    const { unknown, results } = this.rehearse(() => {
      body();
      counterVariation = (counter?.value as Node | undefined)?.variation ?? PER_LANE;
    });
    const variables = zip([before, unknown, results], (first, tried, result) =>
      tried === result ? first : this.declare(first),
    );
    const stillLooping = this.declare(graph.mask ?? graph.constant('bool', 1));
    const counterVariable = counter && (variables as Node[])[this.cells.indexOf(counter)];
    const readAll = (): Value =>
      zipChanges([before, variables], (_, variable) =>
        this.read(variable, variable === counterVariable ? counterVariation : PER_LANE),
      );
    const block = graph.inBlock(graph.mask, () => {
      this.restore(readAll());
      const holds = condition();
      const active = this.diverges(holds) ? stillLooping : undefined;
      const goesOn = active ? graph.apply('&', this.read(active), holds) : holds;
      graph.append(new Node('leaveUnless', 'bool', [goesOn], PER_LANE));
      if (active) graph.mask = goesOn;
      body();
      if (active) graph.block.push(...this.assignment(active, goesOn));
      const [firsts, held, values] = [before, variables, this.values()].map(leavesOf);
      const carried = [...held.keys()].filter((at) => held[at] !== firsts[at]);
      const columns = carried.filter((at) => held[at].scalar === 'resident');
      this.target.residence
        ?.carry(columns.map((at) => values[at]))
        .forEach((column, at) => (values[columns[at]] = column));
      for (const at of carried) {
        const lanes = active && held[at] !== counterVariable ? goesOn : undefined;
        graph.block.push(...this.assignment(held[at], values[at], lanes));
      }
    });
    graph.append(new Node('loop', 'bool', [], PER_LANE, 0, block));
    this.restore(readAll());
  }

  private diverges(condition: Node): boolean {
    return this.target.hasLanes && condition.variation === PER_LANE;
  }

  private runArm(condition: Node, arm: () => void, before: Value): Arm {
    const { graph } = this;
    const active = graph.mask ? graph.apply('&', graph.mask, condition) : condition;
    const block = graph.inBlock(this.diverges(condition) ? active : graph.mask, arm);
    const values = this.values();
    this.restore(before);
    const isFlat = block.length <= LONGEST_FLAT_ARM && block.every((node) => HAS_NO_PLACE.test(node.operation));
    return { condition, active, block, values, isFlat };
  }

  private values(): Value {
    return this.cells.map((cell) => cell.value);
  }

  private restore(values: Value): void {
    (values as Value[]).forEach((value, at) => (this.cells[at].value = value));
  }

  private declare(first: Node): Node {
    return this.graph.append(new Node('variable', first.scalar, [first], PER_LANE));
  }

  private read(variable: Node, variation: number = PER_LANE): Node {
    return this.graph.append(new Node('read', variable.scalar, [variable], variation));
  }

  /** The operations that assign to a variable, perhaps in some lanes only. `held` is what it holds, if that is known. */
  private assignment(variable: Node, value: Node, lanes?: Node, held?: Node): Node[] {
    const { scalar } = variable;
    const assign = (result: Node): Node => new Node('assign', scalar, [variable, result], PER_LANE);
    if (!lanes) return [assign(value)];
    const old = held ?? new Node('read', scalar, [variable], PER_LANE);
    const blend = new Node('select', scalar, [value, old, lanes], PER_LANE);
    return [...(held ? [] : [old]), blend, assign(blend)];
  }
}
