//! Prints the Adler-32 checksum of each argument.
//!
//! `cargo run --example checksum -- Wikipedia`

use std::env;

use typed_stack::{Program, program};

const MODULUS: u32 = 65_521;

fn adler32<'a>() -> Program!(&'a [u8] -- u32) {
    let add = program! { ( u32, u32 -- u32 ) + push(MODULUS) % };
    // The stack is the sum of the sums, and on top of it the sum of the bytes.
    let absorb = program! { ( u32, u32, u32 -- u32, u32 ) #add tuck #add swap };
    program! {
        ( &[u8] -- u32 )
        dip { 0 1 }
        each { apply(|byte: &u8| u32::from(*byte)) #absorb }
        swap 16 shl or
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
