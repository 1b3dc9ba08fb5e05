//! Prints the Adler-32 checksum of each argument.
//!
//! `cargo run --example checksum -- Wikipedia`

use std::env;

use typed_stack::define;

define! {
    def adler32 ( bytes: &[u8] -- u32 ) {
        1 0 65_521 let(sum, sum_of_sums, modulus)
        bytes each {
            apply(|byte: &u8| u32::from(*byte)) sum + modulus % set(sum)
            sum_of_sums sum + modulus % set(sum_of_sums)
        }
        sum_of_sums 16 shl sum or
    }
}

fn main() {
    let given: Vec<_> = env::args_os().skip(1).collect();
    for text in if given.is_empty() { vec!["Wikipedia".into()] } else { given } {
        println!("{:08x}  {}", adler32().call(text.as_encoded_bytes()), text.display());
    }
}

#[test]
fn the_checksums_are_adler32() {
    assert_eq!(adler32().call(b""), 1);
    assert_eq!(adler32().call(b"Wikipedia"), 0x11E6_0398);
}
