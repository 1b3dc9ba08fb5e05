//! typed-stack-wasm: its modules beside the hand-tuned ones, and its speed beside wasm-encoder.

#![allow(clippy::type_complexity, reason = "a signature reads best when it is written out")]

mod emitting;
mod modules;

use std::process::Command;

use modules::{WORKLOADS, Workload};

const PROCESSES: usize = 3;

/// The two modules take turns. The least time of each is that of the optimizing compiler's code.
const SCRIPT: &str = "
    const [size, ...modules] = process.argv.slice(1);
    const load = hex => new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(hex, 'hex')));
    const mains = modules.map(hex => load(hex).exports.main);
    const [best, results] = [[Infinity, Infinity], []];
    for (let round = 0; round < 30; round++) {
        mains.forEach((main, which) => {
            const start = performance.now();
            results[which] = main(BigInt(size));
            best[which] = Math.min(best[which], performance.now() - start);
        });
    }
    if (results[0] !== results[1]) throw Error('the rivals disagree');
    console.log(best.join(' '));";

fn main() {
    emitting::report();
    println!("\n| Module | by hand | ours | ratio | Node.js, by hand | ours | ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for workload @ Workload { name, wat, size, .. } in WORKLOADS {
        let modules =
            [wat::parse_str(wat).unwrap(), workload.module()].map(|it| without_names(&it));
        let [by_hand, ours] = modules.each_ref().map(|module| module.len() as f64);
        let times = (0..PROCESSES).map(|_| in_node(&modules, *size));
        let [theirs, mine] =
            times.fold([f64::INFINITY; 2], |a, b| [a[0].min(b[0]), a[1].min(b[1])]);
        let (larger, slower) = (ours / by_hand, mine / theirs);
        println!(
            "| {name} | {by_hand} B | {ours} | {larger:.2} | {theirs:.2} ms | {mine:.2} | {slower:.2} |"
        );
    }
}

/// The module without its custom sections, which have the id 0.
fn without_names(module: &[u8]) -> Vec<u8> {
    let (mut kept, mut rest) = (module[..8].to_vec(), &module[8..]);
    while let [id, size @ ..] = rest {
        let digits = 1 + size.iter().take_while(|&&byte| byte >= 0x80).count();
        let size =
            size[..digits].iter().rfold(0, |size, &byte| size << 7 | usize::from(byte & 0x7f));
        let section;
        (section, rest) = rest.split_at(1 + digits + size);
        kept.extend(if *id == 0 { &[] } else { section });
    }
    kept
}

fn in_node(modules: &[Vec<u8>; 2], size: i64) -> [f64; 2] {
    let hex =
        |module: &Vec<u8>| module.iter().map(|byte| format!("{byte:02x}")).collect::<String>();
    let mut node = Command::new("node");
    node.args(["-e", SCRIPT, &size.to_string()]).args(modules.iter().map(hex));
    let output = node.output().expect("this benchmark needs `node` on the path");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let (first, second) = text.trim().split_once(' ').expect("two times");
    [first, second].map(|time| time.parse().unwrap())
}
