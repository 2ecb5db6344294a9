// WGSL has no float atomics, so each sum is a compare-and-swap loop on bits.
fn addAtomically(at: u32, term: f32) {
  var seen = atomicLoad(&sums[at]);
  loop {
    let swap = atomicCompareExchangeWeak(&sums[at], seen, bitcast<u32>(bitcast<f32>(seen) + term));
    if (swap.exchanged) { break; }
    seen = swap.old_value;
  }
}
