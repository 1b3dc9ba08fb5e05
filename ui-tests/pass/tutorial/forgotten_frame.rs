enum Frame {
    Times(u64),
    Plus(u64),
}

fn resume(frame: Frame, m: u64) -> u64 {
    match frame {
        Frame::Times(n) => n * m,
        Frame::Plus(n) => n + m,
    }
}

fn main() {
    assert_eq!(resume(Frame::Plus(1), resume(Frame::Times(2), 3)), 7);
}
