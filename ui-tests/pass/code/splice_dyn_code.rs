// Code whose signature is a value is cast first.
use typed_stack::{DynCode, program};

fn main() {
    let code: DynCode = "( i64 -- i64 ) neg".parse().unwrap();
    let code: typed_stack::Code<typed_stack::Stack![i64], typed_stack::Stack![i64]> = code.try_into().unwrap();
    assert_eq!(program! { 1_i64 #code }.call(()), -1);
}
