fn main() {
    struct Expr<T>(T);

    fn choose<T>(_test: Expr<bool>, _yes: Expr<T>, _no: Expr<T>) {}

    fn check_if<A, B>(test: Expr<bool>, yes: Expr<A>, no: Expr<B>) {
        choose::<A>(test, yes, no)
    }
}
