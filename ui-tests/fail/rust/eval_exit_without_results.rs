use typed_stack::program;

fn main() {
    let p = program! { ( text: &str -- _ ) eval(Some(text.parse::<u8>().ok()?)) };
    assert_eq!(p.call("7"), Some(7));
}
