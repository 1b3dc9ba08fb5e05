fn main() {
    trait Same<B> { const ANSWER: bool; }

    impl<A> Same<A> for A { const ANSWER: bool = true; }
    impl<A, B> Same<B> for A { const ANSWER: bool = false; }
}
