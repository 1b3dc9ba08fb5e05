fn main() {
    trait Same<B> { const ANSWER: bool; }

    impl<A> Same<A> for A { const ANSWER: bool = true; }
    impl Same<u8> for bool { const ANSWER: bool = false; }
}
