use typed_stack::program;

// However long the program is, this is reported once.
static BUILT: () = std::mem::forget(program! { ( n: i64 -- i64 ) 0 n times { n + } pick(0) * });

fn main() {}
