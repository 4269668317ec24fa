// Makes the built page in a folder smaller once gzipped: shortens the names between JavaScript and WebAssembly, blanks
// libraries' source positions, minifies the JavaScript and CSS, and puts alike functions within gzip's 32 KB window.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { built } from "./built.mjs";

const IMPORT_SECTION = 2;
const CODE_SECTION = 10;
const DATA_SECTION = 11;
/** Two functions are alike by the runs of this many bytes that they share. */
const RUN = 6;
const WINDOW = 12_000;
const LIBRARY_FILE = /^(\/|library\/)[ -~]+\.rs\0$/;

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
  return { start, end: at + size, length: number(), number, block, position: () => at };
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
 * Rust keeps a record of file, length, line and column for each place that can panic. Those of libraries compress badly
 * and name folders of the machine that built the page. The project's own stay, for the message after a crash.
 * @param {string} file
 */
function blankLibraryPositions(file) {
  const wasm = readFileSync(file);
  const { length, number, block, position } = section(wasm, DATA_SECTION);
  const segments = Array.from({ length }, () => {
    // A flag, then i32.const, the address, and the end of that expression.
    const [, , address, , { length: size }] = [number(), number(), number(), number(), block()];
    return { address, bytes: wasm.subarray(position() - size, position()) };
  });
  const memory = Buffer.alloc(Math.max(...segments.map(({ address, bytes }) => address + bytes.length)) + 16);
  for (const { address, bytes } of segments) bytes.copy(memory, address);
  const blanked = Buffer.from(memory);
  for (let at = 0; at + 16 <= memory.length; at += 4) {
    const [start, size] = [memory.readUInt32LE(at), memory.readUInt32LE(at + 4)];
    if (size < 400 && LIBRARY_FILE.test(memory.toString("latin1", start, start + size + 1)))
      blanked.fill(0, at, at + 16).fill(0, start, start + size);
  }
  for (const { address, bytes } of segments) blanked.copy(bytes, 0, address);
  writeFileSync(file, wasm);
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
blankLibraryPositions(wasm);
reorder(wasm);
execFileSync("terser", [script, "--module", "--compress", "--mangle", "--output", script], { stdio: "inherit" });
writeFileSync(page, readFileSync(page, "utf8").replace(/<style.*?<\/style>/gs, tightened));
