fn main() {
    trait Truth {
        type If<Yes, No>;
    }

    fn compile_if<T: Truth, Y, N>(swapped: T::If<N, Y>) -> T::If<Y, N> {
        swapped
    }
}
