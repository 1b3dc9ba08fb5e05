//! Code in the machine's own order is what one would write by hand.

use typed_stack::{Stack, program};
use typed_stack_wasm::wasm_encoder::{BlockType, Function, ValType};
use typed_stack_wasm::{Func, Local, Wasm, block};

macro_rules! is {
    ([$($words:tt)*] $($Local:ident)*, $($method:ident $arguments:tt)*) => {{
        let mut by_hand = Function::new_with_locals_types([$(ValType::$Local),*]);
        by_hand.instructions()$(.$method $arguments)*.end();
        let ours = program! { $($words)* }.assemble::<Wasm>().to_function().unwrap();
        assert_eq!(ours.into_raw_body(), by_hand.into_raw_body(), "{}", stringify!($($words)*));
    }};
}

const EMPTY: BlockType = BlockType::Empty;

#[test]
fn straight_code_has_no_extra_local() {
    let (x, divide) = (Local::<f32>::new(), Func::<Stack![u32], Stack![u32, u32]>::at(7));
    is!([( u32 -- u32 ) #divide /], local_get(0) call(7) i32_div_u());
    is!([( a: i64, b: i64 -- i64 ) b a - 3 shl], local_get(1) local_get(0) i64_sub() i64_const(3) i64_shl());
    is!([( i32, i32 -- i32 ) swap - dup *], local_get(1) local_get(0) i32_sub() local_tee(0) local_get(0) i32_mul());
    is!([( f32 -- f32 ) #(x.set()) #(x.get()) #(x.get()) +], local_get(0) local_get(0) f32_add());
    is!([( -- f32 ) 2.0 #(x.tee())] F32, f32_const(2.0.into()) local_tee(0));
}

#[test]
fn blocks_are_those_of_the_machine() {
    let unused = block(|_| program! { ( i32 -- i32 ) 1 + }.assemble());
    is!([( i32 -- i32 ) #unused], local_get(0) i32_const(1) i32_add());
    is!(
        [( i32, bool -- i32 ) if { 1 } else { 2 } +],
        local_get(0) local_get(1) if_(BlockType::Result(ValType::I32)) i32_const(1) else_() i32_const(2) end() i32_add()
    );
    is!(
        [( n: u32 -- ) loop { n 1 - set(n) n 5 < if { break } }],
        loop_(EMPTY) local_get(0) i32_const(1) i32_sub() local_tee(0) i32_const(5) i32_ge_u() br_if(0) end()
    );
    is!(
        [( f32, bool -- f32 ) let(done) loop { neg done if { break } }],
        loop_(EMPTY) local_get(0) f32_neg() local_set(0) local_get(1) i32_eqz() br_if(0) end() local_get(0)
    );
    is!(
        [( n: i32 -- ) while { n 0 != } do { n 2 / set(n) }],
        loop_(EMPTY) local_get(0) if_(EMPTY) local_get(0) i32_const(2) i32_div_s() local_set(0) br(1) end() end()
    );
}
