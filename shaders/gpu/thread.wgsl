// A dispatch too long for one dimension is cut into rows. Every kernel drops the threads past its last item.
fn flatIndex(id: vec3u, workgroups: vec3u) -> u32 {
  return id.x + id.y * workgroups.x * WORKGROUP_SIZE;
}

// Always 0, though a GPU's compiler cannot tell. Adding it to an index makes that compiler forget what it knew.
fn hiddenZeroOf(workgroups: vec3u) -> u32 {
  return workgroups.z - 1u;
}
