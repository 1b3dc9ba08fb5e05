fn main() {
    trait Truth {
        type If<Yes, No>;
    }

    fn compile_if<T: Truth, Y, N>(swapped: T::If<Y, N>) -> T::If<Y, N> {
        swapped
    }
}
