use typed_stack::program;

fn main() {
    let p = program! {
        ( i64 -- i64 )
        2 times {
            while { dup 100 < } do {
                dup 2 % 0 == if {
                    1 dip { 3 * } +
                } else {
                    1 +
                }
            }
        }
    };
    assert_eq!(p.call(0), 241);
}
