// The plainest kernel there is. It measures what a launch costs, and how fast the device moves memory.

var<uniform> count: vec4u;
var<storage, read> source: array<vec4f>;
var<storage, read_write> copy: array<vec4f>;

@compute
fn copyOne(index: u32) {
  if (index >= count.x) { return; }
  copy[index] = source[index];
}
