//! Chapter 3. The language has gained negation. Defunctionalize its continuation, `|n| k(-n)`.

enum Expr {
    Lit(i64),
    Diff(Box<Expr>, Box<Expr>),
    Neg(Box<Expr>),
}

enum Frame {
    ThenEvaluate(Expr),
    SubtractFrom(i64),
    Negate,
}

fn eval3(e: Expr, mut k: Vec<Frame>) -> i64 {
    match e {
        Expr::Lit(n) => resume(k, n),
        Expr::Diff(left, right) => {
            k.push(Frame::ThenEvaluate(*right));
            eval3(*left, k)
        }
        Expr::Neg(operand) => {
            k.push(Frame::Negate);
            eval3(*operand, k)
        }
    }
}

fn resume(mut k: Vec<Frame>, value: i64) -> i64 {
    match k.pop() {
        None => value,
        Some(Frame::ThenEvaluate(right)) => {
            k.push(Frame::SubtractFrom(value));
            eval3(right, k)
        }
        Some(Frame::SubtractFrom(m)) => resume(k, m - value),
        Some(Frame::Negate) => resume(k, -value),
    }
}

fn main() {
    let negated = Expr::Neg(Expr::Lit(4).into());
    assert_eq!(eval3(Expr::Diff(Expr::Lit(3).into(), negated.into()), Vec::new()), 7);
}
