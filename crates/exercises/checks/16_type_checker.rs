use answer::check;
use given::checking::{Rng, for_all, run};
use given::gadt::{Typed, Untyped, eval};

/// `check` keeps the signature of the stub.
const CHECK: fn(&Untyped) -> Option<Typed> = check;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value {
    Int(i64),
    Bool(bool),
}

// It evaluates both arms, so that it finds every type error.
fn meaning(e: &Untyped, input: i64) -> Option<Value> {
    let of_one_type =
        |both: &[Untyped]| match (meaning(&both[0], input)?, meaning(&both[1], input)?) {
            (Value::Int(_), Value::Bool(_)) | (Value::Bool(_), Value::Int(_)) => None,
            values => Some(values),
        };
    match e {
        Untyped::Input => Some(Value::Int(input)),
        Untyped::Int(n) => Some(Value::Int(*n)),
        Untyped::Bool(b) => Some(Value::Bool(*b)),
        Untyped::Equal(both) => of_one_type(&both[..]).map(|(a, b)| Value::Bool(a == b)),
        Untyped::If(parts) => match (meaning(&parts[0], input)?, of_one_type(&parts[1..])?) {
            (Value::Bool(test), (yes, no)) => Some(if test { yes } else { no }),
            (Value::Int(_), _) => None,
        },
    }
}

// One part in twelve has the wrong type. The literals are among a few `numbers`, so that some are equal.
fn expression(rng: &mut Rng, numbers: [i64; 3], depth: u8, is_int: bool) -> Untyped {
    let (is_int, operands_are_ints) = (is_int != (rng.u8(..12) == 0), rng.bool());
    match (if depth == 0 { 0 } else { rng.u8(..3) }, is_int) {
        (1, _) => Untyped::If(Box::new(
            [false, is_int, is_int].map(|ty| expression(rng, numbers, depth - 1, ty)),
        )),
        (2, false) => Untyped::Equal(Box::new(
            [operands_are_ints; 2].map(|ty| expression(rng, numbers, depth - 1, ty)),
        )),
        (_, false) => Untyped::Bool(rng.bool()),
        _ if rng.bool() => Untyped::Input,
        _ => Untyped::Int(numbers[rng.usize(..3)]),
    }
}

fn main() {
    run(|| {
        for_all(|rng| {
            let most = 1 << rng.u32(..60);
            let [near, far] = [(); 2].map(|()| rng.i64(-most..most));
            let numbers = [near, near + 1, far];
            for depth in 1..4 {
                let is_int = rng.u8(..4) == 0;
                let e = expression(rng, numbers, depth, is_int);
                let typed = CHECK(&e);
                for input in numbers {
                    let value = typed.as_ref().map(|typed| match typed {
                        Typed::Int(e) => Value::Int(eval(e, input)),
                        Typed::Bool(e) => Value::Bool(eval(e, input)),
                    });
                    assert_eq!(value, meaning(&e, input), "for {e:?} at {input}");
                }
            }
        })
    });
}
