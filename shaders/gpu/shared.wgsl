// Where an element would overflow a thread's registers, SHARERS threads share it, and each holds one number of every
// state in a column. Tables and sums work on those as they are. When the physics needs a whole state, they `share` it.

// Threads write to the two halves by turns, so that one barrier serves an exchange.
var<workgroup> board: array<f32, 2u * WORKGROUP_SIZE + SHARERS>;
var<private> boardHalf: u32;
var<private> seat: u32;
// Which of a state's numbers is this thread's.
var<private> sharer: u32;

// Gives the thread's item.
fn takeSeat(thread: u32) -> u32 {
  const ITEMS = WORKGROUP_SIZE / SHARERS;
  seat = thread % WORKGROUP_SIZE;
  sharer = seat % SHARERS;
  // A seat that is left over gets an item past the end of any mesh.
  return select(thread / WORKGROUP_SIZE * ITEMS + seat / SHARERS, 1u << 30u, seat >= ITEMS * SHARERS);
}

// Gives where on the board the state's numbers begin.
fn share(number: f32) -> u32 {
  boardHalf = WORKGROUP_SIZE - boardHalf;
  board[boardHalf + seat] = number;
  workgroupBarrier();
  return boardHalf + seat - sharer;
}
