fn main() {
    use typed_stack::shape::{HList, Reversed};

    fn reversed(xs: HList![bool, u8]) -> Reversed<HList![u8, bool]> {
        xs
    }
}
