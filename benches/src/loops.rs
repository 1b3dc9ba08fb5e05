//! The loops, each as program text, as hand-written WebAssembly and as Rust.

/// A function from `i64` to `i64`, three times over.
pub struct Loop {
    pub name: &'static str,
    pub text: &'static str,
    pub wat: &'static str,
    pub native: fn(i64) -> i64,
    pub size: i64,
}

macro_rules! loops {
    ($($name:ident($size:expr)),*) => {
        [$(Loop {
            name: stringify!($name),
            text: include_str!(concat!("../workloads/", stringify!($name), ".stack")),
            wat: include_str!(concat!("../workloads/", stringify!($name), ".wat")),
            native: $name,
            size: $size,
        }),*]
    };
}

pub const LOOPS: [Loop; 7] = loops![
    lcg(1_000_000),
    collatz(20_000),
    gcd(100_000),
    mandelbrot(200),
    primes(50_000),
    leibniz(1_000_000),
    xorshift(1_000_000)
];

/// These recurse instead.
pub const CALLS: [Loop; 3] = loops![fib(30), tak(8), ackermann(6)];

fn fib(n: i64) -> i64 {
    if n < 2 { n } else { fib(n - 1) + fib(n - 2) }
}

fn tak(n: i64) -> i64 {
    fn tak(x: i64, y: i64, z: i64) -> i64 {
        if y >= x { z } else { tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) }
    }
    tak(3 * n, 2 * n, n)
}

fn ackermann(n: i64) -> i64 {
    fn ackermann(m: i64, n: i64) -> i64 {
        match (m, n) {
            (0, _) => n + 1,
            (_, 0) => ackermann(m - 1, 1),
            _ => ackermann(m - 1, ackermann(m, n - 1)),
        }
    }
    ackermann(3, n)
}

fn lcg(turns: i64) -> i64 {
    (0..turns).fold(1, |x, _| (x * 1_103_515_245 + 12_345) & 0x7FFF_FFFF)
}

fn collatz(count: i64) -> i64 {
    let mut steps = 0;
    for mut n in (1..=count).rev() {
        while n > 1 {
            n = if n % 2 == 0 { n / 2 } else { 3 * n + 1 };
            steps += 1;
        }
    }
    steps
}

fn gcd(count: i64) -> i64 {
    let mut sum = 0;
    for n in (1..=count).rev() {
        let (mut a, mut b) = (n, 720_720);
        while b != 0 {
            (a, b) = (b, a % b);
        }
        sum += a;
    }
    sum
}

fn mandelbrot(side: i64) -> i64 {
    let mut turns = 0;
    for pixel in (0..side * side).rev() {
        let (cx, cy) = ((pixel % 200) as f64 * 0.015 - 2.0, (pixel / 200) as f64 * 0.015 - 1.5);
        let (mut x, mut y, mut n) = (0.0, 0.0, 0);
        while x * x + y * y <= 4.0 && n < 100 {
            (x, y, n) = (x * x - y * y + cx, x * y * 2.0 + cy, n + 1);
        }
        turns += n;
    }
    turns
}

fn primes(most: i64) -> i64 {
    let is_prime = |n: &i64| {
        let mut d = 2;
        while d * d <= *n && n % d != 0 {
            d += 1;
        }
        d * d > *n
    };
    (2..=most).rev().filter(is_prime).count() as i64
}

fn leibniz(terms: i64) -> i64 {
    let (mut sum, mut sign, mut odd) = (0.0, 4.0, 1.0);
    for _ in 0..terms {
        (sum, sign, odd) = (sum + sign / odd, -sign, odd + 2.0);
    }
    (sum * 1e12) as i64
}

fn xorshift(turns: i64) -> i64 {
    (0..turns).fold(88_172_645, |mut x, _| {
        x ^= x << 13;
        x ^= x >> 7;
        x ^ (x << 17)
    })
}
