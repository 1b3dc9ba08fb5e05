use std::sync::LazyLock;

use typed_stack::{Stack, SyncProgram, program};

static BUILT: LazyLock<SyncProgram<Stack![i64], Stack![i64]>> =
    LazyLock::new(|| program! { ( n: i64 -- i64 ) 0 n times { n + } pick(0) * }.boxed_sync());

fn main() {
    assert_eq!(BUILT.call(3), 81);
}
