/**
 * Loads and stores for several items at once. A 128-bit vector holds four f32 lanes, or two f64 lanes; with two, an
 * integer fills both halves of its lane, so that comparing integers gives a mask for reals.
 */
import { type Graph, Node, PER_GROUP, PER_LANE, PER_LAUNCH, type Scalar } from '../specialize/graph';
import type { Memory, StoredPlace } from '../specialize/target';
import { build, leavesOf, type Type, type Value } from '../specialize/values';
import { layoutOf, type Leaf, listOffsetTerms, type RealBytes } from './layout';

/** Lanes that a branch has switched off read and write the start of memory, which holds nothing. */
export const IDLE_BYTES = 2 ** 16;

/** Every kernel's first two buffers, which no shader can name. The second has room for each thread. */
export const [CONSTANTS, SCRATCH] = ['#constants', '#scratch'];

/** Which four of two vectors' eight 32-bit words a shuffle takes, as octal digits. */
const WORDS = { low: 0o0415, high: 0o2637, lowPairs: 0o0145, highPairs: 0o2367 };

export class LaneMemory implements Memory {
  /** The names of the buffers, as `buffer` operations count them. */
  readonly bindings: string[] = [CONSTANTS, SCRATCH];
  private readonly lanes: number;

  constructor(
    private readonly graph: Graph,
    private readonly realBytes: RealBytes,
  ) {
    this.lanes = 16 / realBytes;
  }

  load(place: StoredPlace): Value {
    const { addresses, offset } = this.locate(place, false);
    return this.read(addresses, offset, place.type, place.binding.access !== 'read_write');
  }

  store(place: StoredPlace, value: Value): void {
    const { addresses, offset } = this.locate(place, true);
    this.write('store', addresses, offset, place.type, value);
  }

  /** Where a place lies, in each lane. */
  addressOf(place: StoredPlace): Node {
    const { graph } = this;
    const { own, shared, offset } = this.split(place);
    const address = graph.apply('+', own, graph.apply('+', shared, graph.constant('uint', offset)));
    const masked = graph.mask ? graph.select(graph.constant('uint', 0), address, graph.mask) : address;
    return graph.pure('addressOf', 'resident', [masked]);
  }

  /** Reads from each lane's address what will not change. */
  get(address: Node, offset: number, type: Type): Value {
    return this.read(this.lanesOf(address), offset, type, true);
  }

  /** Writes to each lane's scratch. That happens only if something needs the operations that this gives. */
  put(address: Node, offset: number, type: Type, value: Value): Node[] {
    return this.write('put', this.lanesOf(address), offset, type, value);
  }

  atomic(operation: string, place: StoredPlace, value: Node): void {
    if (operation === 'atomicStore') return this.store(place, value);
    const { addresses, offset } = this.locate(place, true);
    addresses.forEach((address, lane) => {
      const operands = [address, value, this.graph.constant('number', lane)];
      this.graph.append(new Node(operation, value.scalar, operands, PER_LANE, offset));
    });
  }

  private read(addresses: readonly Node[], offset: number, type: Type, isFixed: boolean): Value {
    const read = (operation: string, scalar: Scalar, address: Node, at: number): Node => {
      if (isFixed) return this.graph.pure(operation, scalar, [address], offset + at);
      const variation = Math.max(address.variation, PER_GROUP);
      return this.graph.append(new Node(operation, scalar, [address], variation, offset + at));
    };
    const loaded = this.runsOf(type, addresses.length > 1).flatMap((run) => {
      const operation = run.length > 1 ? 'load' : 'loadSplat';
      const rows = addresses.map((address) => read(operation, run[0].scalar, address, run[0].offset));
      if (rows.length === 1) return rows;
      return run.length > 1 ? this.transpose(rows, run) : [this.gather(rows, run[0].scalar)];
    });
    let next = 0;
    return build(type, () => loaded[next++]);
  }

  private write(verb: string, addresses: readonly Node[], offset: number, type: Type, value: Value): Node[] {
    const leaves = leavesOf(value);
    return this.runsOf(type, true).flatMap((run) => {
      const columns = run.map(({ scalar }, at) => this.graph.convert(leaves[at], scalar));
      leaves.splice(0, run.length);
      const rows = run.length > 1 ? this.transpose(columns, run) : undefined;
      return addresses.map((address, lane) => {
        const operands = rows ? [address, rows[lane]] : [address, columns[0], this.graph.constant('number', lane)];
        const operation = rows ? verb : `${verb}Lane`;
        return this.graph.append(new Node(operation, run[0].scalar, operands, PER_LANE, offset + run[0].offset));
      });
    });
  }

  private lanesOf(vector: Node): Node[] {
    return Array.from({ length: this.lanes }, (_, lane) => this.graph.pure('lane', 'address', [vector], lane));
  }

  /** A type's leaves, in runs that fill a vector where they can, and otherwise one by one. */
  private runsOf(type: Type, mayJoin: boolean): Leaf[][] {
    const leaves = [...layoutOf(type, this.realBytes).leaves];
    const runs: Leaf[][] = [];
    while (leaves.length > 0) {
      const run = leaves.slice(0, this.lanes);
      const fills = run.length === this.lanes && (this.lanes === 4 || run.every(({ scalar }) => scalar === 'real'));
      runs.push(leaves.splice(0, mayJoin && fills ? this.lanes : 1));
    }
    return runs;
  }

  private shuffle(a: Node, b: Node, words: number, scalar: Scalar = 'real'): Node {
    return this.graph.pure('shuffle', scalar, [a, b], words);
  }

  private transpose([a, b, c, d]: readonly Node[], run: readonly Leaf[]): Node[] {
    const pairs =
      this.lanes === 2
        ? [[a, b]]
        : [WORDS.low, WORDS.high].map((words) => [this.shuffle(a, b, words), this.shuffle(c, d, words)]);
    return run.map(({ scalar }, at) => {
      const [first, second] = pairs[at >> 1];
      return this.shuffle(first, second, at % 2 === 0 ? WORDS.lowPairs : WORDS.highPairs, scalar);
    });
  }

  private gather([a, b, c, d]: readonly Node[], scalar: Scalar): Node {
    if (this.lanes === 2) return this.shuffle(a, b, WORDS.lowPairs, scalar);
    return this.shuffle(this.shuffle(a, b, WORDS.low), this.shuffle(c, d, WORDS.low), WORDS.lowPairs, scalar);
  }

  /** A place's address is the sum of a lane's own part, one that all share, and a constant. */
  private split(place: StoredPlace): { own: Node; shared: Node; offset: number } {
    const { graph } = this;
    let offset = 0;
    if (!this.bindings.includes(place.binding.name)) this.bindings.push(place.binding.name);
    let shared = graph.pure('buffer', 'uint', [], this.bindings.indexOf(place.binding.name));
    let own = graph.constant('uint', 0);
    const add = (index: Node, stride: number): void => {
      const [a, b] = index.operands;
      if (index.isConstant) offset += index.detail * stride;
      else if (index.operation === '+') index.operands.forEach((operand) => add(operand, stride));
      else if (index.operation === '*' && b.isConstant) add(a, stride * b.detail);
      else {
        const bytes = graph.apply('*', index, graph.constant('uint', stride));
        if (index.variation === PER_LANE) own = graph.apply('+', own, bytes);
        else shared = graph.apply('+', shared, bytes);
      }
    };
    for (const [index, stride] of listOffsetTerms(graph, place, this.realBytes)) add(index, stride);
    return { own, shared, offset };
  }

  /** An address for each lane, or one if a read is the same for all. Modes then differ only in `offset`. */
  private locate(place: StoredPlace, writes: boolean): { addresses: Node[]; offset: number } {
    const { graph } = this;
    const { own, shared, offset } = this.split(place);
    const laneOf = (vector: Node, lane: number): Node => graph.pure('lane', 'address', [vector], lane);
    if (own.variation === PER_LAUNCH && !writes) return { addresses: [laneOf(shared, 0)], offset };
    const masked = graph.mask && graph.select(graph.constant('uint', 0), graph.apply('+', own, shared), graph.mask);
    const addresses = Array.from({ length: this.lanes }, (_, lane) =>
      masked ? laneOf(masked, lane) : graph.pure('+', 'address', [laneOf(own, lane), laneOf(shared, 0)]),
    );
    return { addresses, offset };
  }
}
