fn main() {
    use typed_stack::shape::{HList, Reversed};

    fn reversed(xs: HList![u8, bool]) -> Reversed<HList![u8, bool]> {
        xs
    }
}
