// All that the host tells a kernel before it is compiled. A shape or a degree is only a set of these values, and a flag
// that is off costs nothing. src/solver/constants.ts supplies them, and src/dg/tables/ works out the tables.

import package::physics::euler::State;
import package::physics::viscous::Gradient;
import package::vectors::Vector;

// ---- The run ----

// Whether the limiter runs. Positivity is kept either way.
override LIMITER: bool;
// Whether each element takes its own step, toward a steady flow. Time then stands still.
override STEADY: bool;
// Of a Runge–Kutta step, and whether one of them keeps its result for a later one.
override STAGES: u32;
override KEEPS_STATE: bool;
// Whether sides store their fluxes for elements to gather, as in the `buffer` strategy.
override GATHERS: bool;
// The threads that share out the sum of a residual.
override PARTIAL_SUMS: u32;
// The bits of a clock's failure that name an element.
override ELEMENT_BITS: u32;

// ---- The gas ----

// The ratio of specific heats.
override GAMMA: f32;
override VISCOUS: bool;
// Dynamic, and the same everywhere.
override VISCOSITY: f32;
// GAMMA over the Prandtl number.
override CONDUCTION: f32;

// ---- The mesh ----

// 2, or 3 in SPACE.
override DIMENSIONS: u32;
override SPACE: bool;
// 2 in a hybrid mesh, where shape 0 is the triangle and shape 1 the quad. The triangle's tables are then padded.
override SHAPES: u32;
// Of the shape with the most.
override FACES: u32;
// Whether refinement may leave a face against two half faces.
override HANGING: bool;
// Whether sides may be curved.
override CURVED: bool;
// The ways in which a side's two faces can lie on each other: 1 in the plane, and 3 in space.
override TURNS: u32;
// The low bits of a packed Face, below its element.
override FACE_BITS: u32;
// In a table of neighbors: the second half of a face that does not hang, or a face that is not there.
override NO_NEIGHBOR: u32;

// An element's entries in that table: one for each face, and then one for each face's second half.
const SLOTS = select(FACES, 2u * FACES, HANGING);

// ---- An element's map ----

// A place is the element's first corner plus these vectors, each times a polynomial of the reference coordinates.
// The first are its straight edges, and a quad's twist. Then each curved face has two.
alias ElementMap = array<Vector, MAP_VECTORS>;
override STRAIGHT_VECTORS: u32;
override BEND_VECTORS: u32;
const MAP_VECTORS = STRAIGHT_VECTORS + BEND_VECTORS;
// Whether the Jacobian can vary within an element.
const WARPED = MAP_VECTORS > DIMENSIONS;

// [vector][reference coordinate]: the derivatives of those polynomials at one point.
alias MapSlopes = array<array<f32, DIMENSIONS>, MAP_VECTORS>;

// [shape]: its area or volume, and the map's derivatives at its centroid.
override REFERENCE_SIZE: array<f32, SHAPES>;
override CENTROID_MAP: array<MapSlopes, SHAPES>;
// [shape][face][other corner][vector]: how much of each straight vector leads from the face's first corner to another.
override FACE_STEPS: array<array<array<array<f32, STRAIGHT_VECTORS>, DIMENSIONS - 1u>, FACES>, SHAPES>;

// ---- The solution in an element ----

// It is a sum of orthonormal polynomials, each times a state: its mode. The first polynomial is 1.
alias Modes = column<State, MODES>;
override MODES: u32;

// ---- The volume integral ----

// [shape]: the points of its quadrature rule. Their weights sum to 1.
override POINTS: array<u32, SHAPES>;
override MOST_POINTS: u32;
override POINT_WEIGHTS: array<array<f32, MOST_POINTS>, SHAPES>;
alias PointStates = column<State, MOST_POINTS>;
alias PointGradients = column<Gradient, MOST_POINTS>;

// [shape]: from modes to the values at those points, and to the derivatives there by each reference coordinate.
override VALUES: array<table<Modes, PointStates>, SHAPES>;
override SLOPES: array<table<Modes, PointGradients>, SHAPES>;
// [shape][point]: the map's derivatives by the same coordinates.
override POINT_MAP: array<array<MapSlopes, MOST_POINTS>, SHAPES>;
// [shape][point][mode]: the first polynomials, as many as a Jacobian is made of.
override POINT_BASIS: array<array<array<f32, JACOBIAN_MODES>, MOST_POINTS>, SHAPES>;
override JACOBIAN_MODES: u32;

// ---- The surface integral ----

// The values at the points of a side's quadrature rule, in the order of one of its two elements.
alias Trace = column<State, SIDE_POINTS>;
override SIDE_POINTS: u32;
// [point]: they sum to 1.
override SIDE_WEIGHTS: array<f32, SIDE_POINTS>;
// [turn][point]: the number that the element across the side has for the same point.
override MATCHING_POINT: array<array<u32, SIDE_POINTS>, TURNS>;

// [shape][face]: from modes to their trace on a face.
override TRACE: array<array<table<Modes, Trace>, FACES>, SHAPES>;
// [shape][reference coordinate][face]: from modes to the trace of their derivative.
override SLOPE_TRACE: array<array<array<table<Modes, Trace>, FACES>, DIMENSIONS>, SHAPES>;
// [part]: from a face's trace to that on the whole of it, on its first half, and on its second.
override PART: array<table<Trace, Trace>, 3>;
// [shape][face][point]: the map's derivatives.
override FACE_MAP: array<array<array<MapSlopes, SIDE_POINTS>, FACES>, SHAPES>;

// [point]: its place, as shares of the steps from the side's first corner to its others.
override SIDE_SHARES: array<vec2f, SIDE_POINTS>;
// [point]: for each of a curved side's two tilts, how far it moves the point off the chord, and leans the normal there.
override SIDE_BULGE: array<vec2f, SIDE_POINTS>;
override SIDE_LEAN: array<vec2f, SIDE_POINTS>;

// Over the sum of two elements' depths, it turns the jump between them into a gradient.
override PENALTY: f32;

// ---- The time step ----

// Diffusion limits the step as a wave would whose speed is this over the density, times the perimeter over the size.
override STIFFNESS: f32;
// The least speed of a wave to allow for, since the open boundaries may send in faster ones than any mean shows.
override BOUNDARY_SPEED: f32;
// A thin triangle's perimeter counts as at least this many times its longest side. 0 for other shapes.
override SLIVER_GIRTH: f32;

// ---- The limiter and positivity. src/dg/limiting.ts gives the reason for each value. ----

// Relative jumps on a side: above the first the limiter acts, and the others mark a weak shock and a strong one.
override SMOOTH_JUMP: f32;
override WEAK_JUMP: f32;
override STRONG_JUMP: f32;
// A steady run overlooks a weak jump below the first Mach number, and none above the second.
override SHOCKLESS_MACH: f32;
override SHOCK_MACH: f32;
// [shape][mode]: the fastest decay of a mode, and the further decay of its velocity, per crossing of a wave.
override DAMPING_RATES: array<array<f32, MODES>, SHAPES>;
override VELOCITY_RATES: array<array<f32, MODES>, SHAPES>;
// [shape][linear mode][reference coordinate]: the derivatives of the polynomials that follow the first.
override LINEAR_SLOPES: array<array<array<f32, DIMENSIONS>, DIMENSIONS>, SHAPES>;
// At a strong shock, pressure stays above this share of the least mean pressure around.
override SHOCK_FLOOR: f32;
// Density and pressure stay above this share of the element's mean.
override POSITIVITY_FLOOR: f32;
// While priming, positivity leaves alone modes that it would scale by this or more, so a saved flow returns bit for bit.
override LOADED_SCALE: f32;
// The points where they are held to that: the corners, and all where a flux is evaluated.
override GUARDED_POINTS: u32;
// From the sizes of all modes but the first to the most that they can add at any of those points.
override MODE_BOUNDS: table<Modes, column<State, 1>>;
// Heat stays above this share of the energy, so that rounding cannot make a pressure negative.
override LEAST_HEAT: f32;

// ---- The multigrid ----

// What stands for the neighbor of a cell's face on a wall, and on any other boundary.
override WALL_FACE: u32;
override OPEN_FACE: u32;

// ---- Adaptation. src/dg/adapt/policy.ts gives the reasons. ----

// Above the first of these jumps an element asks for one more level, and above the second to keep its level.
override REFINE_JUMP: f32;
override KEEP_JUMP: f32;
// [child]: from a parent's modes to a child's. A quarter of the transpose leads back.
override CHILD: array<table<Modes, Modes>, 4>;
// From a parent's modes to how far each child's mean is from the parent's.
override CHILD_OFFSETS: table<Modes, column<State, 4>>;
// A child's mean density and pressure are at least this share of its parent's.
override CHILD_FLOOR: f32;
// Whether new points on the boundary move onto a curve.
override BULGES: bool;
// In `Root.across`: the bit that marks the boundary, and the lowest bit of its condition.
override ON_BOUNDARY: u32;
override KIND_SHIFT: u32;
// In a packed Face: the bits of each half.
override FIRST_HALF: u32;
override SECOND_HALF: u32;
// A wish holds an element's level above this many bits, and the level that it asks for in them.
override WISH_BITS: u32;
// `Tally.refusedLevel` when the budget refused nothing.
override NO_LEVEL: u32;
// A plane of flags for the sides of each color, and one for the boundary sides of each.
override SIDE_PLANES: u32;
// The words of flags that one thread of the prefix sum takes.
override CHUNK_WORDS: u32;
