fn main() {
    use typewit::TypeEq;

    enum ExprRep6<R> {
        Ret6(TypeEq<R, ()>, i64),
        Sub6(TypeEq<R, (i64, i64)>),
    }

    let _needs_nothing: ExprRep6<()> = ExprRep6::Sub6(TypeEq::<(i64, i64), _>::NEW);
}
