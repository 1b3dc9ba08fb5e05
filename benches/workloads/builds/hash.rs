// MurmurHash3, in its form of 32 bits.
let murmur = program! {
    ( bytes: &[u8], hash: u32 -- u32 )
    eval(bytes.chunks(4)) each {
        let(chunk) 0u32 eval(chunk.iter().rev()) each { let(byte) 8 shl eval(u32::from(*byte)) or }
        0xcc9e_2d51 apply(u32::wrapping_mul) dup 15 shl swap 17 shr or
        0x1b87_3593 apply(u32::wrapping_mul) hash xor set(hash)
        eval(chunk.len()) 4 == if {
            hash 13 shl hash 19 shr or 5 apply(u32::wrapping_mul) 0xe654_6b64 apply(u32::wrapping_add) set(hash)
        }
    }
    hash eval(bytes.len() as u32) xor
    dup 16 shr xor 0x85eb_ca6b apply(u32::wrapping_mul)
    dup 13 shr xor 0xc2b2_ae35 apply(u32::wrapping_mul)
    dup 16 shr xor
};
println!("{:08x}", murmur.call((b"test", 0)));
