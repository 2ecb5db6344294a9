// What only a minimal coloring allows. Each color then covers every element exactly once, so the thread that adds a
// stage's last color owns its two elements outright. It updates them, and adds its side to their next stage too.
// That color is then done for the next stage, so the last two colors take turns at being last.

import package::clock::{Clock, currentClock, recordClock, RESTING, stage, timeAt};
import package::element::side::{Face, isGhost, mapBehind, Side, sideAt};
import package::element::side_flux::{fluxAcross, SideFlux};
import package::element::stage::{finishStage, modesInPlace, takeEulerStep};
import package::element::trace::{Inflows, intoRight, lift, viewOf};
import package::element::volume::volumeTerms;
import package::storage::{Color, maps, jumps, rhs};
import package::tables::{LIMITER, Modes, STAGES};

var<uniform> color: Color;
var<uniform> otherColor: Color;

fn fluxBetween(left: Modes, right: Modes, side: Side, time: f32) -> SideFlux {
  let leftView = viewOf(left, mapBehind(side.left), side.left);
  return fluxAcross(side, leftView, viewOf(right, mapBehind(side.right), side.right), time);
}

fn endStage(modes: ptr<function, Modes>, face: Face, inflows: Inflows, sideJump: f32, clock: Clock) {
  let map = maps[face.element];
  var jump = 0.0;
  if (stage.primes == 0u) {
    if (LIMITER) { jump = max(jumps[face.element], sideJump); }
    var terms = rhs[face.element];
    lift(&terms, inflows, map, face);
    takeEulerStep(modes, terms, face.element, map, clock);
  }
  finishStage(modes, face.element, map, jump, clock);
}

fn beginStage(modes: Modes, face: Face, inflows: Inflows, jump: f32) {
  let map = maps[face.element];
  var terms = volumeTerms(modes, map);
  lift(&terms, inflows, map, face);
  rhs[face.element] = terms;
  if (LIMITER) { jumps[face.element] = jump; }
}

@compute
fn addLastColorAndUpdate(thread: u32) {
  let clock = currentClock();
  // Priming stands in for the stage before the first.
  let isOthersTurn = (clock.steps * STAGES + stage.index + stage.primes) % 2u == 1u;
  let last = select(color, otherColor, isOthersTurn);
  if (last.firstSide + thread >= last.endSide) { return; }
  recordClock(clock, thread);
  if (clock.phase == RESTING) { return; }
  let side = sideAt(last.firstSide + thread);
  var left = modesInPlace(side.left.element);
  var right = modesInPlace(side.right.element);
  let flux = fluxBetween(left, right, side, timeAt(clock, stage.timeFraction));
  endStage(&left, side.left, flux.intoLeft, flux.jump, clock);
  if (!isGhost(side.right)) { endStage(&right, side.right, intoRight(flux.intoLeft, side.right), flux.jump, clock); }

  let nextFlux = fluxBetween(left, right, side, timeAt(clock, stage.nextTimeFraction));
  beginStage(left, side.left, nextFlux.intoLeft, nextFlux.jump);
  if (!isGhost(side.right)) { beginStage(right, side.right, intoRight(nextFlux.intoLeft, side.right), nextFlux.jump); }
}
