// A prefix sum over flags, in three launches with no barriers: count each chunk of words, sum the counts, and rank the
// words. Work is 1/32 of that of a sum over elements, so serial loops serve.

import package::adapt::forest::tally;
import package::tables::CHUNK_WORDS;

var<storage, read_write> flags: array<u32>;
var<storage, read_write> chunkSums: array<u32>;
var<storage, read_write> ranks: array<vec2u>;

fn chunkEnd(chunk: u32) -> u32 {
  return min((chunk + 1u) * CHUNK_WORDS, tally.words + 1u);
}

@compute
fn countChunk(chunk: u32) {
  if (chunk * CHUNK_WORDS > tally.words) { return; }
  var count = 0u;
  for (var word = chunk * CHUNK_WORDS; word < chunkEnd(chunk); word++) { count += countOneBits(flags[word]); }
  chunkSums[chunk] = count;
}

@compute
fn sumChunks(thread: u32) {
  if (thread > 0u) { return; }
  var sum = 0u;
  for (var chunk = 0u; chunk * CHUNK_WORDS <= tally.words; chunk++) {
    let count = chunkSums[chunk];
    chunkSums[chunk] = sum;
    sum += count;
  }
}

// It leaves the flags clear for their next use.
@compute
fn rankChunk(chunk: u32) {
  if (chunk * CHUNK_WORDS > tally.words) { return; }
  var sum = chunkSums[chunk];
  for (var word = chunk * CHUNK_WORDS; word < chunkEnd(chunk); word++) {
    let bits = flags[word];
    flags[word] = 0u;
    ranks[word] = vec2u(bits, sum);
    sum += countOneBits(bits);
  }
}
