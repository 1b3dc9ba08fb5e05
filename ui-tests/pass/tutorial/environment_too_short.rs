fn main() {
    struct Fin<const N: usize>(usize);

    impl<const N: usize> Fin<N> {
        fn of(self, xs: [i64; N]) -> i64 { xs[self.0] }
    }

    let env = [3, 10, 5];
    Fin::<3>(2).of(env);
}
