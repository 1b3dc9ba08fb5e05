use typed_stack::program;

fn main() {
    let p = program! { ( s: String -- String ) "a" apply(&mut s, String::push_str) drop move(s) };
    assert_eq!(p.call(String::new()), "a");
}
