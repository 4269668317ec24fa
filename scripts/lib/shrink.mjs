// Makes the built page in a folder smaller once gzipped, without changing what it does: shortens the names between
// JavaScript and WebAssembly, minifies the JavaScript and CSS, and puts alike functions within gzip's 32 KB window.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { built } from "./built.mjs";

const IMPORT_SECTION = 2;
const CODE_SECTION = 10;
/** Two functions are alike by the runs of this many bytes that they share. */
const RUN = 6;
const WINDOW = 12_000;

/** @param {number} value @returns {number[]} */
const leb = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)]);
/** @param {number[]} bytes */
const sized = (bytes) => [...leb(bytes.length), ...bytes];
/** @param {string} text */
const name = (text) => sized([...Buffer.from(text)]);

/** Opens a section of a module at its first entry. @param {Buffer} wasm @param {number} id */
function section(wasm, id) {
  let at = 8;
  const number = () => {
    let [value, shift] = [0, 0];
    for (; wasm[at] > 127; shift += 7) value |= (wasm[at++] & 127) << shift;
    return value | (wasm[at++] << shift);
  };
  /** Reads a size and that many bytes, one character a byte. */
  const block = () => {
    const size = number();
    return wasm.toString("latin1", at, (at += size));
  };
  while (wasm[at++] !== id) block();
  const [start, size] = [at, number()];
  return { start, end: at + size, length: number(), number, block };
}

/** wasm-bindgen's import names end in hashes, which do not compress. @param {string} wasmFile @param {string} jsFile */
function shortenImports(wasmFile, jsFile) {
  const wasm = readFileSync(wasmFile);
  let script = readFileSync(jsFile, "utf8");
  const { start, end, length, number, block } = section(wasm, IMPORT_SECTION);
  const entries = Array.from({ length }, (_, index) => {
    const [module, field, kind, type] = [block(), block(), number(), number()];
    if (kind !== 0) throw new Error(`the import ${field} is not a function`);
    script = script.replaceAll(new RegExp(`\\b${field}\\b`, "g"), `_i${index}`);
    return [...name(module), ...name(`_i${index}`), kind, ...leb(type)];
  });
  const imports = Buffer.from(sized([...leb(length), ...entries.flat()]));
  writeFileSync(wasmFile, Buffer.concat([wasm.subarray(0, start), imports, wasm.subarray(end)]));
  writeFileSync(jsFile, script);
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
  for (let [size, oldest] = [0, 0]; left.size > 0;) {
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
  const [imported, code] = [section(wasm, IMPORT_SECTION).length, section(wasm, CODE_SECTION)];
  const order = places(Array.from({ length: code.length }, code.block));
  const names = order.map((place, index) => [...leb(imported + index), ...name(`f${1e6 + place}`)]);
  const nameSection = [0, ...sized([...name("name"), 1, ...sized([...leb(names.length), ...names.flat()])])];
  writeFileSync(file, Buffer.concat([wasm, Buffer.from(nameSection)]));
  const features = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
  const flags = [...features.map((feature) => `--enable-${feature}`), "--reorder-functions-by-name"];
  execFileSync("wasm-opt", [file, "--output", file, ...flags], { stdio: "inherit" });
}

/** @param {string} css */
const tightened = (css) => css.replace(/\/\*.*?\*\//gs, "").replace(/\s*([{};])\s*/g, "$1");

const { page, script, wasm } = built(process.argv[2]);
shortenImports(wasm, script);
reorder(wasm);
execFileSync("terser", [script, "--module", "--compress", "--mangle", "--output", script], { stdio: "inherit" });
writeFileSync(page, readFileSync(page, "utf8").replace(/<style.*?<\/style>/gs, tightened));
