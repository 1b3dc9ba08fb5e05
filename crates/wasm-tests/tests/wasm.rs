//! wasmparser must accept every module, and wasmi must agree with the reference interpreter.

#[path = "wasm/every_operator.rs"]
mod every_operator;
#[path = "../../../tests/support/operators.rs"]
mod operators;
#[path = "../../../tests/support/random.rs"]
mod random;
#[path = "../../../tests/support/reference.rs"]
mod reference;
#[path = "../../../tests/support/seeded.rs"]
mod seeded;

use proptest::prelude::*;
use reference::Failure;
use typed_stack::code::{Array, WasmLimit, wasm_encoder};
use typed_stack::{Code, DynCode, Stack, Value, program};
use wasmi::{Engine, Linker, Module, Store, TrapCode, Val};

/// The maths words, and the host's words of the random programs.
fn imports(engine: &Engine) -> Linker<()> {
    let mut linker = Linker::new(engine);
    for name in ["sin", "cos", "tan", "exp", "ln", "log10", "pow", "%"] {
        let apply = move |operands: &[f64]| {
            let mut stack = operands.iter().copied().map(Value::F64).collect();
            operators::operate(name, &mut stack).unwrap();
            if let [Value::F64(result)] = stack[..] { result } else { panic!("{stack:?}") }
        };
        match name {
            "pow" | "%" => linker.func_wrap("math", name, move |x: f64, y: f64| apply(&[x, y])),
            _ => linker.func_wrap("math", name, move |x: f64| apply(&[x])),
        }
        .unwrap();
    }
    let log = |n: i64| random::LOG.with_borrow_mut(|log| log.push(n));
    let halve = move |n: i64| {
        log(n);
        // Any number but 0 is true.
        let results = reference::halve(n).map(|(half, is_even)| (half, i32::from(is_even) * 6));
        results.or(Err(wasmi::Error::from(TrapCode::BadSignature)))
    };
    linker.func_wrap("host", "log", log).unwrap().func_wrap("host", "halve", halve).unwrap();
    linker
}

fn call(bytes: &[u8], name: &str, args: &[Val]) -> Result<Vec<Value>, TrapCode> {
    instantiate(bytes, name)(args)
}

/// The function of this name in a module that must be valid.
fn instantiate(
    bytes: &[u8],
    name: &str,
) -> impl FnMut(&[Val]) -> Result<Vec<Value>, TrapCode> + use<> {
    wasmparser::validate(bytes).unwrap();
    let mut store = Store::new(&Engine::default(), ());
    let module = Module::new(store.engine(), bytes).unwrap();
    let instance = imports(store.engine()).instantiate_and_start(&mut store, &module).unwrap();
    let function = instance.get_func(&store, name).unwrap();
    let mut results = vec![Val::I32(0); function.ty(&store).results().len()];
    let trap = |error: wasmi::Error| error.as_trap_code().unwrap_or_else(|| panic!("{error}"));
    let value = |result: &Val| match *result {
        Val::I64(n) => Value::I64(n),
        Val::F64(x) => Value::F64(x.into()),
        Val::I32(flag @ (0 | 1)) => Value::Bool(flag == 1),
        ref other => panic!("{other:?} is no value of ours"),
    };
    move |args| {
        function.call(&mut store, args, &mut results).map_err(trap)?;
        Ok(results.iter().map(value).collect())
    }
}

fn argument(value: &Value) -> Val {
    match *value {
        Value::I64(n) => n.into(),
        Value::F64(x) => x.into(),
        // Any number but 0 is true.
        _ => Val::I32(if *value == Value::Bool(true) { -6 } else { 0 }),
    }
}

proptest! {
    #![proptest_config(seeded::cases(2000))]

    #[test]
    fn every_module_validates_and_runs_as_the_reference_does(case in random::programs()) {
        let bytes = case.code().to_wasm("main").unwrap();
        wasmparser::validate(&bytes).unwrap();
        let (outcome, _, log) = case.expected(60);
        let expected = match outcome.map_err(|failed| failed.0) {
            Ok(results) => Ok(results),
            Err(Failure::Fuel) => return Ok(()),
            Err(Failure::Zero) => Err(Some(TrapCode::IntegerDivisionByZero)),
            Err(Failure::Overflow) => Err(Some(TrapCode::IntegerOverflow)),
            Err(Failure::Host) => Err(Some(TrapCode::BadSignature)),
            Err(Failure::Checked | Failure::Assertion | Failure::Bounds) => Err(None),
        };
        random::LOG.take();
        let actual = call(&bytes, "main", &case.args.iter().map(argument).collect::<Vec<_>>());
        let actual = actual.map_err(|trap| Some(trap).filter(|_| expected != Err(None)));
        prop_assert_eq!((format!("{actual:?}"), random::LOG.take()), (format!("{expected:?}"), log));
    }
}

#[test]
fn a_function_fits_into_a_module_of_the_users() {
    use wasm_encoder::{CodeSection, ExportKind, ExportSection, FunctionSection, TypeSection};
    let first = program! { ( -- ) }.compile().to_wasm_function().unwrap();
    let second = program! { ( i64, i64 -- i64, i64 ) 2dup / bury(2) % }.compile();
    let second = second.to_wasm_function().unwrap();
    let mut types = TypeSection::new();
    types.ty().func_type(&first.ty);
    types.ty().func_type(&second.ty);
    let mut module = wasm_encoder::Module::new();
    module
        .section(&types)
        .section(FunctionSection::new().function(0).function(1))
        .section(ExportSection::new().export("divmod", ExportKind::Func, 1))
        .section(CodeSection::new().function(&first.body).function(&second.body));
    let results = call(&module.finish(), "divmod", &[Val::I64(7), Val::I64(2)]);
    assert_eq!(results, Ok(vec![Value::I64(3), Value::I64(1)]));
}

/// Checks that size `most` gives a module that runs, and one more the error.
fn holds_up_to(limit: WasmLimit, most: usize, text: impl Fn(usize) -> String) {
    let code = |size| text(size).parse::<DynCode>().unwrap();
    let largest = code(most);
    let args = vec![Value::I64(1); largest.inputs().len()];
    let vals: Vec<Val> = args.iter().map(argument).collect();
    assert_eq!(call(&largest.to_wasm("f").unwrap(), "f", &vals).ok(), largest.run(&args).ok());
    let error = code(most + 1).to_wasm("f").unwrap_err();
    assert_eq!(error, limit.into());
    assert!(error.to_string().contains(&limit.maximum().to_string()));
}

#[test]
fn parameters_results_and_locals_are_limited() {
    holds_up_to(WasmLimit::Parameters, 1000, |n| {
        format!("({}--) {}", "i64 ".repeat(n), "drop ".repeat(n))
    });
    holds_up_to(WasmLimit::Results, 1000, |n| "1 ".repeat(n));
    holds_up_to(WasmLimit::Locals, 30_000, |n| {
        format!("(i64--i64) {} roll(29999) {}", "dup ".repeat(n - 1), "+ ".repeat(n - 1))
    });
}

#[test]
fn the_size_of_the_function_is_limited() {
    // A float literal takes 9 bytes, an addition 1, and the frame of the function 2.
    let sum = |n| format!("1.0 {}", "1.0 + ".repeat(n));
    holds_up_to(WasmLimit::FunctionBytes, (7_654_321 - 2 - 9) / 10, sum);
}

#[test]
fn the_name_is_limited() {
    let (code, longest) = (program! { true }.compile(), "é".repeat(50_000));
    assert_eq!(call(&code.to_wasm(&longest).unwrap(), &longest, &[]), Ok(vec![Value::Bool(true)]));
    assert_eq!(code.to_wasm(&(longest + "x")).unwrap_err().limit, WasmLimit::NameBytes);
}

#[test]
fn deep_nesting_is_fine() {
    let text = format!("0 {}{}", "1 times { 1 + true if { ".repeat(2000), "} } ".repeat(2000));
    let bytes = text.parse::<DynCode>().unwrap().to_wasm("f").unwrap();
    assert_eq!(call(&bytes, "f", &[]), Ok(vec![Value::I64(2000)]));
}

#[test]
fn many_blocks_may_reach_far_down_a_deep_stack() {
    let numbers: String = (1..3000).map(|n| format!("{n} ")).collect();
    let reach = "dup 0 > if { pick(2999) + } ".repeat(12_000);
    let others =
        "roll(2999) bury(7) dip(3) { 5 - } 3 times { over + } let(n) n n * n 0 < if { 1 + }";
    let text = format!("( i64 -- i64 ) {numbers} {reach} {others} {}", "3 * xor ".repeat(2999));
    let code = text.parse::<DynCode>().unwrap();
    let result = call(&code.to_wasm("f").unwrap(), "f", &[Val::I64(9)]);
    assert_eq!(result.unwrap(), code.run(&[Value::I64(9)]).unwrap());
}

#[test]
fn arrays_are_fresh_for_each_call_unless_the_caller_keeps_them() {
    let code: DynCode =
        "array b: [bool; 3] array n: [i64] = [5, 40] 1 at(n) 1 + dup 1 put(n)".parse().unwrap();
    let mut store = Store::new(&Engine::default(), ());
    let module = Module::new(store.engine(), code.to_wasm("main").unwrap()).unwrap();
    let instance = Linker::new(store.engine()).instantiate_and_start(&mut store, &module).unwrap();
    let [fresh, keeping] = ["main", "main_keeping_arrays"]
        .map(|name| instance.get_typed_func::<(), i64>(&store, name).unwrap());
    assert_eq!(
        [keeping, keeping, fresh, fresh].map(|it| it.call(&mut store, ()).unwrap()),
        [41, 42, 41, 41]
    );

    let address =
        instance.get_global(&store, "array.n").unwrap().get(&store).i32().unwrap() as usize;
    instance
        .get_memory(&store, "memory")
        .unwrap()
        .write(&mut store, address + 8, &7_i64.to_le_bytes())
        .unwrap();
    assert_eq!(keeping.call(&mut store, ()).unwrap(), 8);

    assert_eq!(call(&code.to_wasm("memory").unwrap(), "memory", &[]), Ok(vec![Value::I64(41)]));
    assert_eq!(code.to_wasm_function().unwrap_err().limit, WasmLimit::Callees);
}

#[test]
fn an_exit_leaves_its_block() {
    let code = Code::<Stack![i64], Stack![i64]>::block(|exit| {
        program! { ( i64 -- i64 ) 9 times { 1 + dup 5 == if { 0.5 over neg #exit } } }.compile()
    });
    let run = |n: i64| call(&code.to_wasm("main").unwrap(), "main", &[n.into()]).unwrap()[0];
    assert_eq!([run(0), run(7)], [Value::I64(-5), Value::I64(16)]);
}

#[test]
fn the_size_of_the_types_is_limited_just_where_the_validator_limits_it() {
    type Eight = Stack![i64, i64, i64, i64, i64, i64, i64, i64];
    let start = DynCode::builder(&[]).then((1, 2, 3, 4, 5, 6, 7, 8)).unwrap();
    let import = |n| Code::<Eight, Eight>::import(&format!("f{n}"));
    let calls = (0..55_554).try_fold(start, |code, n| code.then(import(n))).unwrap().finish();
    // The imports count 18 each, the two exports of the code 10 each, and the module and the memory 1.
    let with_arrays = |count| {
        let touch = |_| (Array::<bool>::new("xs", 1).len(), typed_stack::word::Drop);
        let start = DynCode::builder(&[]).then(&calls).unwrap();
        (0..count)
            .map(touch)
            .try_fold(start, |code, it| code.then(it))
            .unwrap()
            .finish()
            .to_wasm("f")
    };
    let most = WasmLimit::TypeSize.maximum() - 55_554 * 18 - 22;
    wasmparser::validate(&with_arrays(most).unwrap()).unwrap();
    assert_eq!(with_arrays(most + 1).unwrap_err().limit, WasmLimit::TypeSize);
}

#[test]
fn an_error_names_its_cause() {
    let parsed = |text: &str| random::dictionary().parse(text).unwrap();
    let many = |count, item: fn(usize) -> String| parsed(&(0..count).map(item).collect::<String>());
    let long = "x".repeat(100_001);
    for (code, cause) in [
        (many(30_001, |n| format!("1 set($v{n}) ")), "names and variables"),
        (parsed(&format!("{}{}", "1 ".repeat(30_001), "+ ".repeat(30_000))), "stack is too deep"),
        (many(100_000, |n| format!("array a{n}: [bool; 0] ")), "each array"),
        (Array::<i64>::new(&long, 1).at().into(), "name of an array"),
        (Code::<Stack![], Stack![]>::import(&long).into(), "name of a host function"),
    ] {
        let error = code.to_wasm("f").unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    for (text, cause) in [
        ("1 log", "the host"),
        ("1.0 sin", "maths"),
        ("def f ( -- ) { } f", "a function"),
        ("array a: [i64; 1]", "an array"),
    ] {
        let error = parsed(text).to_wasm_function().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn lent_words_share_their_variables_and_arrays() {
    let (v, xs) = (typed_stack::code::Var::<i64>::new(), Array::of("xs", &[4_i64, 9]));
    let words =
        random::dictionary().with("store", v.set()).with("load", v.get()).with("x", xs.at());
    let code = words.parse("1 store 2 times { load x 8 - store } load x").unwrap();
    assert_eq!(call(&code.to_wasm("f").unwrap(), "f", &[]), Ok(vec![Value::I64(9)]));
}
