fn main() {
    use typewit::TypeEq;

    enum ExprRep6<R> {
        Ret6(TypeEq<R, ()>, i64),
        Sub6(TypeEq<R, (i64, i64)>),
    }

    let _needs_two: ExprRep6<(i64, i64)> = ExprRep6::Sub6(TypeEq::<(i64, i64), _>::NEW);
}
