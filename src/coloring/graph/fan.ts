import { NO_ELEMENT } from '../../mesh/mesh';
import { UNCOLORED } from '../side-graph';
import { type ColorTable, NO_SIDE } from './color-table';

function firstFree(table: ColorTable, element: number): number {
  for (let color = 1; color <= table.count; color++) if (table.isFree(element, color)) return color;
  return UNCOLORED;
}

/** Each side of a fan takes the color of the next, and the last takes `color`. */
function rotate(table: ColorTable, fan: readonly number[], color: number): void {
  const colors = [...fan.slice(1).map((side) => table.colors[side]), color];
  for (const side of fan.slice(1)) table.erase(side);
  fan.forEach((side, at) => table.paint(side, colors[at]));
}

/**
 * Colors a side by Vizing's argument, as Misra and Gries give it (1992). A fan is a list of sides of one element, each of
 * which has a color that the far end of the one before lacks. It fails, and changes nothing, only at a neighbor that
 * lacks no color or is met by a second side. So one color more than the greatest degree serves, if no side is repeated.
 */
export function colorByFan(table: ColorTable, side: number): boolean {
  const center = table.left[side];
  const fan = [side];
  const sideTo = new Map([[table.right[side], side]]);
  for (let tip = table.right[side]; ;) {
    const color = firstFree(table, tip);
    if (color === UNCOLORED) return false;
    const next = table.find(center, color);
    if (next === NO_SIDE) {
      rotate(table, fan, color);
      return true;
    }
    tip = table.across(next, center);
    if (tip === NO_ELEMENT || sideTo.get(tip) === next) {
      table.trade(center, color, firstFree(table, center));
      const last = fan.findIndex((each) => table.isFree(table.across(each, center), color));
      rotate(table, fan.slice(0, last + 1), color);
      return true;
    }
    if (sideTo.has(tip)) return false;
    sideTo.set(tip, next);
    fan.push(next);
  }
}
