fn main() {
    enum ExprRep7<R> {
        Halt7(typewit::TypeEq<R, (i64, ())>),
        BRet7(i64, Box<ExprRep7<R>>),
    }

    let _halt = ExprRep7::Halt7(typewit::TypeEq::NEW);
}
