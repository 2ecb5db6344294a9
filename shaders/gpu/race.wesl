// WRONG ON PURPOSE. Each side adds 1 to both of its elements, in one launch and with no protection.
// An element ends with less than its number of sides wherever two threads overwrote each other.

var<uniform> sideCount: u32;
var<storage, read> sideElements: array<vec2u>;
var<storage, read_write> updates: array<u32>;

const NO_ELEMENT = 0xffffffffu;

@compute
fn addWithoutProtection(index: u32) {
  if (index >= sideCount) { return; }
  let elements = sideElements[index];
  updates[elements.x] += 1u;
  if (elements.y != NO_ELEMENT) { updates[elements.y] += 1u; }
}
