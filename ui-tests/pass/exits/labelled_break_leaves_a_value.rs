use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) 3 'rows: times { dup 3 times { drop break 'rows } + } };
    assert_eq!(p.call(1), 1);
}
