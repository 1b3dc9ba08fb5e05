#[derive(Clone, Copy)]
enum Op {
    Push(i64),
    Add,
    Sub,
    Mul,
    Div,
    Dup,
    Swap,
    Load(usize),
    Store(usize),
    Jump(usize),
    JumpIfZero(usize),
    Halt,
}

let run = program! {
    ( code: &[Op] -- Option<i64> )
    eval(Vec::<i64>::new()) push([0i64; 8]) 0usize let(values, memory, next)
    loop {
        eval(code.get(next).copied()) ? eval(next += 1;) match {
            Op::Push(n) => { eval(values.push(n);) }
            Op::Add => { eval(values.pop()) ? eval(values.pop()) ? + let(n) eval(values.push(n);) }
            Op::Sub => { eval(values.pop()) ? eval(values.pop()) ? swap - let(n) eval(values.push(n);) }
            Op::Mul => { eval(values.pop()) ? eval(values.pop()) ? * let(n) eval(values.push(n);) }
            Op::Div => {
                eval(values.pop()) ? dup 0 == if { drop eval(None) return }
                eval(values.pop()) ? swap / let(n) eval(values.push(n);)
            }
            Op::Dup => { eval(values.last().copied()) ? let(n) eval(values.push(n);) }
            Op::Swap => { eval(values.pop()) ? eval(values.pop()) ? let(a, b) eval(values.extend([a, b]);) }
            Op::Load(cell) => { cell at(memory) let(n) eval(values.push(n);) }
            Op::Store(cell) => { eval(values.pop()) ? cell put(memory) }
            Op::Jump(target) => { target set(next) }
            Op::JumpIfZero(target) => { eval(values.pop()) ? 0 == if { target set(next) } }
            Op::Halt => { break }
        }
    }
    eval(values.pop())
};
println!("{:?}", run.call(&[Op::Push(6), Op::Dup, Op::Mul, Op::Halt]));
