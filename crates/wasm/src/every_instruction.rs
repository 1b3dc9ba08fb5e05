//! Puts each instruction, at its declared effect, through wasmparser's validator, and holds the set of
//! them to wasmparser's list of WebAssembly 2.0 and tail calls.

use std::collections::BTreeSet;

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use wasmparser::{Parser, Payload, Validator, WasmFeatures};

use crate::{ExternRef, FuncRef, Local, Module, V128, Values, Wasm, op, switch};

/// A module with a function for each piece of code.
pub struct Test {
    module: Module,
    /// For each function, the instruction that it has to hold.
    names: Vec<&'static str>,
}

impl Test {
    pub fn add<In: Values, Out: Values>(
        &mut self,
        name: &'static str,
        code: Assembly<Wasm, In, Out>,
    ) {
        let function = self.module.declare(name);
        self.module.define(&function, code);
        self.names.push(name);
    }
}

/// A name without case and underscores, in which ours and wasmparser's agree.
fn plain(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

fn specified() -> BTreeSet<String> {
    let proposals =
        "mvp sign_extension saturating_float_to_int bulk_memory reference_types simd tail_call";
    let mut names = BTreeSet::new();
    macro_rules! collect {
        ($(@$proposal:ident $Op:ident $({ $($field:tt)* })? => $visit:ident ($($arity:tt)*))*) => {
            for (proposal, name) in [$((stringify!($proposal), stringify!($Op))),*] {
                names.extend(proposals.split(' ').any(|it| it == proposal).then(|| plain(name)));
            }
        };
    }
    wasmparser::for_each_operator!(collect);
    // The parser knows it, and no validator takes it.
    names.remove("typedselectmulti");
    names
}

fn add_memory_instructions(test: &mut Test) {
    let (memory, data) = (test.module.memory(1), test.module.data(*b"abc"));
    macro_rules! accesses {
        ($($load:ident $store:ident <$($T:ty),*> $loads:literal $stores:literal;)*) => {$(
            test.add($loads, memory.$load::<$($T),*>(u32::MAX));
            test.add($stores, memory.$store::<$($T),*>(3));
        )*};
    }
    accesses! {
        load store <i32> "i32_load" "i32_store";
        load store <u32> "i32_load" "i32_store";
        load store <i64> "i64_load" "i64_store";
        load store <u64> "i64_load" "i64_store";
        load store <f32> "f32_load" "f32_store";
        load store <f64> "f64_load" "f64_store";
        load store <V128> "v128_load" "v128_store";
        load store <bool> "i32_load8_u" "i32_store8";
        load_narrow store_narrow <i8, i32> "i32_load8_s" "i32_store8";
        load_narrow store_narrow <u8, u32> "i32_load8_u" "i32_store8";
        load_narrow store_narrow <i16, i32> "i32_load16_s" "i32_store16";
        load_narrow store_narrow <u16, u32> "i32_load16_u" "i32_store16";
        load_narrow store_narrow <i8, i64> "i64_load8_s" "i64_store8";
        load_narrow store_narrow <u8, u64> "i64_load8_u" "i64_store8";
        load_narrow store_narrow <i16, i64> "i64_load16_s" "i64_store16";
        load_narrow store_narrow <u16, u64> "i64_load16_u" "i64_store16";
        load_narrow store_narrow <i32, i64> "i64_load32_s" "i64_store32";
        load_narrow store_narrow <u32, u64> "i64_load32_u" "i64_store32";
    }
    memory.each_vector_access(test);
    test.add("memory_size", memory.size());
    test.add("memory_grow", memory.grow());
    test.add("memory_fill", memory.fill());
    test.add("memory_copy", memory.copy_from(&memory));
    test.add("memory_init", memory.init(&data));
    test.add("data_drop", data.discard());
}

fn add_reference_instructions(test: &mut Test) {
    type In = Stack![i64, f32];
    type Out = Stack![f64];
    let callee = test.module.import::<In, Out>("host", "f");
    let (objects, table) = (test.module.table::<ExternRef>(1), test.module.table::<FuncRef>(1));
    let elements = test.module.elements([&callee]);
    test.add("table_get", objects.get());
    test.add("table_set", objects.set());
    test.add("table_size", objects.size());
    test.add("table_grow", objects.grow());
    test.add("table_fill", table.fill());
    test.add("table_copy", table.copy_from(&table));
    test.add("table_init", table.init(&elements));
    test.add("elem_drop", elements.discard());
    test.add("ref_func", callee.reference());
    test.add("ref_is_null", op::ref_is_null::<FuncRef>());
    test.add("ref_null", program! { push(FuncRef::NULL) push(ExternRef::NULL) }.assemble());
    test.add("typed_select", op::select::<ExternRef>());
    test.add("call", callee.call());
    test.add("call_indirect", table.call::<In, Out>());
    test.add("return_call", program! { ( i64, f32 -- f64 ) #(callee.tail_call()) }.assemble());
    let indirect = table.tail_call::<In, Out>();
    test.add("return_call_indirect", program! { ( i64, f32, u32 -- f64 ) #indirect }.assemble());
}

fn add_other_instructions(test: &mut Test) {
    let (global, local) = (test.module.global(V128(7)), Local::<f32>::new());
    test.add("global_get", global.get());
    test.add("global_set", global.set());
    test.add("local_tee", program! { 1.0f32 #(local.tee()) 2.0f32 #(local.set()) }.assemble());
    test.add("select", op::select::<V128>());
    test.add("nop", op::NOP);
    test.add("unreachable", program! { ( -- i32 ) #(op::UNREACHABLE) }.assemble());
    test.add("return", program! { ( -- i32 ) 0.5 1 #(op::ret::<Stack![i32]>()) }.assemble());
    test.add("br_table", switch([op::NOP], &op::NOP));
    test.add("v128_const", program! { 1_i32 1_i64 1.0f32 1.0f64 push(V128(1)) }.assemble());
    test.add("i8x16_shuffle", op::i8x16_shuffle([31; 16]));
    let control =
        program! { ( c: bool -- ) loop { c if { break } c if { #(op::NOP) } else { c not drop } } };
    test.add("br_if", control.assemble());
}

#[test]
fn every_instruction_validates_at_its_effect() {
    let mut test = Test { module: Module::new(), names: Vec::new() };
    op::scalar::each_constant(&mut test);
    op::vector::each_constant(&mut test);
    op::vector::each_lane_instruction(&mut test);
    add_memory_instructions(&mut test);
    add_reference_instructions(&mut test);
    add_other_instructions(&mut test);
    let bytes = test.module.to_bytes().unwrap();
    let features = WasmFeatures::WASM2 | WasmFeatures::TAIL_CALL;
    Validator::new_with_features(features).validate_all(&bytes).unwrap();

    let (mut names, mut seen) = (test.names.iter(), BTreeSet::new());
    for payload in Parser::new(0).parse_all(&bytes) {
        let Payload::CodeSectionEntry(body) = payload.unwrap() else { continue };
        let operators = body.get_operators_reader().unwrap().into_iter();
        let name_of = |text: String| plain(text.split(' ').next().unwrap());
        let found: Vec<_> = operators.map(|it| name_of(format!("{:?}", it.unwrap()))).collect();
        let name = names.next().unwrap();
        assert!(found.contains(&plain(name)), "{name} is {found:?}");
        seen.extend(found);
    }
    assert_eq!(specified().symmetric_difference(&seen).collect::<Vec<_>>(), [""; 0]);
}
