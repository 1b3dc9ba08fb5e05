fn main() {
    struct Here;
    struct There<I>(I);

    #[diagnostic::on_unimplemented(message = "this variable is not in scope")]
    trait Has<I> {}
    impl<T, Rest> Has<Here> for (T, Rest) {}
    #[diagnostic::do_not_recommend]
    impl<T, Rest: Has<I>, I> Has<There<I>> for (T, Rest) {}

    fn load<I>(_env: impl Has<I>) {}
    load::<There<Here>>((10, ()));
}
