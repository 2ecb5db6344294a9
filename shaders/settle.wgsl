// Steps take turns to read one state buffer and write the other. After an odd number, this moves the result back.

@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read> next: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> state: array<vec4f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn settle(thread: Thread) {
  let element = flatIndex(thread);
  if (element >= sizes.elements || clock.steps % 2u == 0u) { return; }
  for (var mode = 0u; mode < MODES; mode++) {
    state[address(element, mode)] = next[address(element, mode)];
  }
}
