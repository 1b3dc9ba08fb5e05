// rustc checks the patterns.
use typed_stack::program;

enum Light {
    Red,
    Green,
}

fn main() {
    let p = program! { ( Light -- u8 ) match { Light::Red => { 0 } Light::Green => { 1 } } };
    assert_eq!([p.call(Light::Red), p.call(Light::Green)], [0, 1]);
}
