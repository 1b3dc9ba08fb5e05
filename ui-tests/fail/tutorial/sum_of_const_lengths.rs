fn main() {
    fn append<const M: usize>(xs: [i64; M], ys: [i64; 1]) -> [i64; M + 1] {
        std::array::from_fn(|i| if i < M { xs[i] } else { ys[0] })
    }
}
