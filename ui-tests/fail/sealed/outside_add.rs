// An `Add` of our own cannot choose the index of appended code.
use typed_stack::paper::compiler::*;
use typed_stack::shape::HNil;

struct Mine;

impl std::ops::Add<Mine> for HNil {
    type Output = HNil;

    fn add(self, _: Mine) -> HNil {
        HNil
    }
}

fn main() {
    assert_eq!(HNil + Mine, HNil);
    let code = append7::<HNil, _, Mine, _>(BRet7(3, Halt7()), BSub7(Halt7()));
    assert_eq!(compile_rep7(&code).len(), 2);
}
