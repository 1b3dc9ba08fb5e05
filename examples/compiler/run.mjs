// Runs a module that the compiler has written: node examples/compiler/run.mjs sample.wasm
import { readFile } from "node:fs/promises";

const imports = {
  host: {
    print_int: (n) => console.log(String(n)),
    print_float: (x) => console.log(x),
    print_bool: (flag) => console.log(flag !== 0),
    print_byte: (byte) => process.stdout.write(Uint8Array.of(Number(byte))),
  },
  math: { "%": (x, y) => x % y },
};
const { instance } = await WebAssembly.instantiate(await readFile(process.argv[2]), imports);
instance.exports.main();
