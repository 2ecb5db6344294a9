// A level of the multigrid: cells of any shape, each with one state. See src/solver/steady/multigrid.ts.

import package::physics::euler::{Gas, State};
import package::tables::GAMMA;
import package::vectors::Vector;

// A cell's faces and children end where the next cell's begin. Its parent is in the next coarser level.
struct Cell {
  firstFace: u32,
  firstChild: u32,
  parent: u32,
}

// The neighbor is a cell, WALL_FACE or OPEN_FACE. The normal points to it, and is as long as the face is large.
struct CellFace {
  neighbor: u32,
  conductance: f32,
  normal: Vector,
}

struct Level {
  cells: u32,
  // The share that it takes of the coarser level's correction.
  strength: f32,
}

var<uniform> level: Level;
var<storage, read> cells: array<Cell>;

const LARGEST_CHANGE = 0.2;

// Shortens a change so that density, velocity and pressure move by at most LARGEST_CHANGE of their scales.
fn bounded(gas: Gas, change: State) -> State {
  let push = change.momentum - change.density * gas.velocity;
  let heat = change.energy - dot(gas.velocity, change.momentum - 0.5 * change.density * gas.velocity);
  let mach = length(push * (1.0 / gas.density)) / sqrt(gas.soundSquared);
  let size = max(mach, max(abs(change.density) / gas.density, (GAMMA - 1.0) * abs(heat) / gas.pressure));
  return change * (LARGEST_CHANGE / max(size, LARGEST_CHANGE));
}
