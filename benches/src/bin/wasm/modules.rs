//! The hand-tuned modules of `workloads/`, as programs with the same algorithms.

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_wasm::{Func, Module, Wasm, op};

type Main = Func<Stack![i64], Stack![i64]>;
type Body = Assembly<Wasm, Stack![i64], Stack![i64]>;

pub struct Workload {
    pub name: &'static str,
    pub wat: &'static str,
    pub size: i64,
    body: fn(&mut Module, &Main) -> Body,
}

impl Workload {
    pub fn module(&self) -> Vec<u8> {
        let mut module = Module::new();
        let main = module.declare("main");
        let body = (self.body)(&mut module, &main);
        module.define(&main, body);
        module.export("main", &main);
        module.to_bytes().unwrap()
    }
}

macro_rules! workloads {
    ($($name:ident($size:expr)),*) => {
        pub const WORKLOADS: &[Workload] = &[$(Workload {
            name: stringify!($name),
            wat: include_str!(concat!("../../../workloads/", stringify!($name), ".wat")),
            size: $size,
            body: $name,
        }),*];
    };
}

workloads! {
    lcg(1_000_000), collatz(20_000), gcd(100_000), mandelbrot(200), primes(50_000),
    leibniz(1_000_000), xorshift(1_000_000), fib(28), tak(8), ackermann(7),
    sieve(1_000_000), sort(4000), matrix(120), bodies(20_000)
}

fn lcg(_: &mut Module, _: &Main) -> Body {
    program! {
        ( n: i64 -- i64 )
        1 loop { 1103515245 * 12345 + 0x7FFF_FFFF and n 1 - set(n) n 0 <= if { break } }
    }
    .assemble()
}

fn collatz(_: &mut Module, _: &Main) -> Body {
    program! {
        ( i: i64 -- i64 )
        0i64 let(steps)
        loop {
            i let(n)
            n 1 > if {
                loop {
                    steps 1 + set(steps)
                    n 1 shr n 3 * 1 + n 1 and 0 == #(op::select::<i64>()) set(n)
                    n 1 <= if { break }
                }
            }
            i 1 - set(i) i 0 <= if { break }
        }
        steps
    }
    .assemble()
}

fn gcd(_: &mut Module, _: &Main) -> Body {
    program! {
        ( n: i64 -- i64 )
        0i64 let(sum)
        loop {
            n 720720 loop { tuck % dup 0 == if { break } } drop sum + set(sum)
            n 1 - set(n) n 0 <= if { break }
        }
        sum
    }
    .assemble()
}

fn mandelbrot(_: &mut Module, _: &Main) -> Body {
    program! {
        ( pixel: i64 -- i64 )
        0i64 let(turns)
        pixel pixel * set(pixel)
        loop {
            pixel 1 - set(pixel)
            pixel 200 % to_f64 0.015 * 2.0 - let(cx)
            pixel 200 / to_f64 0.015 * 1.5 - let(cy)
            0i64 let(n) 0.0f64 let(x) x let(y) y let(xx) xx let(yy)
            loop {
                x y * 2.0 * cy + set(y)
                xx yy - cx + set(x)
                n 1 + set(n) n 100 >= if { break }
                x x * set(xx) xx y y * set(yy) yy + 4.0 <= not if { break }
            }
            turns n + set(turns)
            pixel 0 <= if { break }
        }
        turns
    }
    .assemble()
}

fn primes(_: &mut Module, _: &Main) -> Body {
    program! {
        ( n: i64 -- i64 )
        0i64 let(count)
        loop {
            2i64 let(d)
            'composite: {
                n 4 >= if {
                    loop {
                        n d % 0 == if { break 'composite }
                        d 1 + set(d) d d * n > if { break }
                    }
                }
                count 1 + set(count)
            }
            n 1 - set(n) n 1 <= if { break }
        }
        count
    }
    .assemble()
}

fn leibniz(_: &mut Module, _: &Main) -> Body {
    program! {
        ( n: i64 -- i64 )
        0.0f64 let(sum) 4.0f64 let(sign) 1.0f64 let(odd)
        loop {
            sum sign odd / + set(sum)
            sign neg set(sign)
            odd 2.0 + set(odd)
            n 1 - set(n) n 0 <= if { break }
        }
        sum 1e12 * to_i64
    }
    .assemble()
}

fn xorshift(_: &mut Module, _: &Main) -> Body {
    program! {
        ( i64 -- i64 )
        let(n) 88172645
        loop { dup 13 shl xor dup 7 shr xor dup 17 shl xor n 1 - set(n) n 0 <= if { break } }
    }
    .assemble()
}

fn fib(_: &mut Module, fib: &Main) -> Body {
    program! { ( n: i64 -- i64 ) n 2 < if { n return } n 1 - #fib n 2 - #fib + }.assemble()
}

fn tak(module: &mut Module, _: &Main) -> Body {
    let tak: Func<Stack![i64, i64, i64], Stack![i64]> = module.declare("tak");
    let body = program! {
        ( x: i64, y: i64, z: i64 -- i64 )
        y x >= if { z return }
        x 1 - y z #tak y 1 - z x #tak z 1 - x y #tak #tak
    };
    module.define(&tak, body.assemble());
    program! { ( n: i64 -- i64 ) n 3 * n 2 * n #tak }.assemble()
}

fn ackermann(module: &mut Module, _: &Main) -> Body {
    let ackermann: Func<Stack![i64, i64], Stack![i64]> = module.declare("ackermann");
    let body = program! {
        ( m: i64, n: i64 -- i64 )
        m 0 == if { n 1 + return }
        n 0 == if { m 1 - 1 #ackermann return }
        m 1 - m n 1 - #ackermann #ackermann
    };
    module.define(&ackermann, body.assemble());
    program! { ( i64 -- i64 ) 3 swap #ackermann }.assemble()
}

fn sieve(module: &mut Module, _: &Main) -> Body {
    let memory = module.memory(16);
    program! {
        ( i64 -- i64 )
        #(op::cast::<i64, u32>()) let(n)
        0u32 0u32 1_000_000u32 #(memory.fill())
        0u32 2u32 let(count, i)
        loop {
            i #(memory.load::<bool>(0)) not if {
                count 1 + set(count)
                i i + let(j)
                j n < if {
                    loop { j true #(memory.store::<bool>(0)) j i + set(j) j n >= if { break } }
                }
            }
            i 1 + set(i) i n >= if { break }
        }
        count #(op::cast::<u32, i64>())
    }
    .assemble()
}

fn sort(module: &mut Module, _: &Main) -> Body {
    let memory = module.memory(1);
    let (load, store_next) = (memory.load::<i64>(0), memory.store::<i64>(8));
    program! {
        ( i64 -- i64 )
        #(op::cast::<i64, u32>()) 3 shl let(end)
        1i64 0u32 let(seed, i)
        loop {
            seed 1103515245 * 12345 + 2147483647 and set(seed)
            i let(j) j #load let(x)
            x seed > if {
                loop { j x #store_next j 8 - set(j) j #load set(x) x seed <= if { break } }
            }
            j seed #store_next
            i 8 + set(i) i end >= if { break }
        }
        end 1 shr #load
    }
    .assemble()
}

fn matrix(module: &mut Module, _: &Main) -> Body {
    let memory = module.memory(6);
    let (load, store) = (|at| memory.load::<f64>(at), |at| memory.store::<f64>(at));
    let narrow = op::cast::<i64, u32>();
    program! {
        ( n: i64 -- i64 )
        n #narrow 3 shl let(stride) stride n #narrow * let(size)
        0u32 0u32 0u32 let(p, q, row)
        loop {
            p q 7 % to_f64 #(store(0))
            p q 5 % to_f64 #(store(115200))
            q 1 + set(q) p 8 + set(p) p size >= if { break }
        }
        loop {
            0u32 let(column)
            loop {
                0.0f64 let(sum) row set(p) column set(q)
                loop {
                    sum p #(load(0)) q #(load(115200)) * + set(sum)
                    p 8 + set(p) q stride + set(q) q size >= if { break }
                }
                row column + sum #(store(230400))
                column 8 + set(column) column stride >= if { break }
            }
            row stride + set(row) row size >= if { break }
        }
        size #(load(230392)) #(op::I64_TRUNC_F64_S)
    }
    .assemble()
}

fn bodies(module: &mut Module, _: &Main) -> Body {
    use typed_stack_wasm::Local;
    let memory = module.memory(1);
    let (load, store) = (|at| memory.load::<f64>(at), |at| memory.store::<f64>(at));
    let ([i, j], [pull, d]) =
        ([(); 2].map(|()| Local::<u32>::new()), [(); 2].map(|()| Local::new()));
    let distances = [(); 3].map(|()| Local::<f64>::new());
    let (first, second) = (i.get(), j.get());
    let for_axes = |code: &dyn Fn(u32, Local<f64>) -> Assembly<Wasm>| {
        code(0, distances[0]).then(&code(40, distances[1])).then(&code(80, distances[2]))
    };
    let measure = for_axes(&|axis, distance| {
        program! { #first #(load(axis)) #second #(load(axis)) - #(distance.set()) }.assemble()
    });
    let accelerate = for_axes(&|axis, distance| {
        let (load, store) = (load(120 + axis), store(120 + axis));
        program! {
            #first #first #load #(distance.get()) #(pull.get()) * #(d.tee()) - #store
            #second #second #load #(d.get()) + #store
        }
        .assemble()
    });
    let travel = for_axes(&|axis, _| {
        program! { #first #first #(load(axis)) #first #(load(120 + axis)) 0.001 * + #(store(axis)) }
            .assemble()
    });
    let is_done = |index: Local<u32>, end: u32| -> Assembly<Wasm, Stack![], Stack![bool]> {
        program! { #(index.get()) 8 + #(index.tee()) push(end) >= }.assemble()
    };
    let [dx, dy, dz] = distances.map(|distance| distance.get());
    program! {
        ( n: i64 -- i64 )
        0u32 0u32 240u32 #(memory.fill())
        loop {
            #first #second to_f64 #(store(0))
            #first #second #second * to_f64 #(store(40))
            #first #second 3 % to_f64 #(store(80))
            #second 1 + #(j.set()) #(is_done(i, 40)) if { break }
        }
        loop {
            0u32 #(i.set())
            loop {
                #first 8 + #(j.set())
                loop {
                    #measure
                    #dx #dx * #dy #dy * + #dz #dz * + let(square)
                    0.001 square square sqrt * / #(pull.set())
                    #accelerate #(is_done(j, 40)) if { break }
                }
                #(is_done(i, 32)) if { break }
            }
            0u32 #(i.set())
            loop { #travel #(is_done(i, 40)) if { break } }
            n 1 - set(n) n 0 == if { break }
        }
        0u32 #(load(0)) 1000000.0 * #(op::I64_TRUNC_F64_S)
    }
    .assemble()
}
