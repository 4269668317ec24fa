// Makes the built page in a folder smaller once gzipped, without changing what it does: minifies the JavaScript, and
// puts alike WebAssembly functions next to each other, within reach of gzip's 32 KB window.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { built } from "./built.mjs";

const CODE_SECTION = 10;
/** Two functions are alike by the runs of this many bytes that they share. */
const RUN = 8;
const WINDOW = 12_000;

/** @param {number} value @returns {number[]} */
const leb = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)]);
/** @param {number[]} bytes */
const sized = (bytes) => [...leb(bytes.length), ...bytes];
/** @param {string} text */
const name = (text) => sized([...Buffer.from(text)]);

/** @param {Buffer} wasm @returns {string[]} each function's bytes, one character a byte */
function bodies(wasm) {
  let at = 8;
  const number = () => {
    let [value, shift] = [0, 0];
    for (; wasm[at] > 127; shift += 7) value |= (wasm[at++] & 127) << shift;
    return value | (wasm[at++] << shift);
  };
  /** Skips a size and that many bytes, and gives those bytes. */
  const block = () => {
    const size = number();
    return wasm.toString("latin1", at, (at += size));
  };
  while (wasm[at++] !== CODE_SECTION) block();
  number();
  return Array.from({ length: number() }, block);
}

/**
 * Greedy: next comes the function with the largest share of its rarer runs in the last WINDOW bytes.
 * @param {string[]} functions @returns {number[]} each function's place
 */
function places(functions) {
  /** @type {Map<string, { users: number[], inWindow: number }>} */
  const known = new Map();
  const runs = functions.map((body, index) =>
    [...new Set(Array.from(body.slice(RUN - 1), (_, at) => body.slice(at, at + RUN)))].map((text) => {
      const run = known.get(text) ?? { users: [], inWindow: 0 };
      known.set(text, run);
      run.users.push(index);
      return run;
    }),
  );
  const scores = functions.map(() => 0);
  /** @param {number} index @param {1 | -1} change */
  const count = (index, change) => {
    for (const run of runs[index]) {
      run.inWindow += change;
      if (run.inWindow === Math.max(change, 0)) for (const user of run.users) scores[user] += change / run.users.length;
    }
    return change * functions[index].length;
  };
  /** @param {number} index */
  const share = (index) => scores[index] / (functions[index].length + 20);
  const [left, result] = [new Set(functions.keys()), functions.map(() => 0)];
  /** @type {number[]} */
  const order = [];
  for (let [size, oldest] = [0, 0]; left.size > 0; ) {
    const next = [...left].reduce((best, index) => (share(index) > share(best) ? index : best));
    left.delete(next);
    result[next] = order.push(next);
    size += count(next, 1);
    while (size > WINDOW && oldest < order.length - 1) size += count(order[oldest++], -1);
  }
  return result;
}

/** Names each function after its place, so that wasm-opt does the moving. @param {string} file */
function reorder(file) {
  const wasm = readFileSync(file);
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === "function");
  const names = places(bodies(wasm)).map((place, index) => [...leb(imported.length + index), ...name(`f${1e6 + place}`)]);
  const section = [0, ...sized([...name("name"), 1, ...sized([...leb(names.length), ...names.flat()])])];
  writeFileSync(file, Buffer.concat([wasm, Buffer.from(section)]));
  const features = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
  const flags = [...features.map((feature) => `--enable-${feature}`), "--reorder-functions-by-name"];
  execFileSync("wasm-opt", [file, "--output", file, ...flags], { stdio: "inherit" });
}

const { script, wasm } = built(process.argv[2]);
execFileSync("terser", [script, "--module", "--compress", "--mangle", "--output", script], { stdio: "inherit" });
reorder(wasm);
