// The page's size, keystroke latency, comparison time and memory, in Chromium.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { chromium, launchOptions } from "../tests/page/chromium.js";
import { serve } from "../tests/page/server.js";

/** @typedef {Awaited<ReturnType<typeof browser.newPage>>} Page */

const FIELD = "drivers[0].current";
const browser = await chromium.launch(launchOptions);
const [ours, bare] = [await serve("dist"), await serve("target/bare")];

/** @param {string} name @param {string} figure @param {boolean} met */
const report = (name, figure, met) => console.log(`${met ? "met   " : "MISSED"}  ${name}: ${figure}`);
/** @param {number[]} times @param {number} share */
const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];
/** @param {number[]} times */
const spread = (times) =>
  `median ${percentile(times, 0.5).toFixed(1)} ms, p95 ${percentile(times, 0.95).toFixed(1)} ms`;
/** @param {string} name @param {number[]} times */
const reportWithinFrame = (name, times) => report(name, spread(times), percentile(times, 0.95) <= 16);

/** Linux's counts of CPU time: at work, and wanted by this virtual machine but withheld by its host. */
function cpuTicks() {
  const counts = existsSync("/proc/stat") ? readFileSync("/proc/stat", "utf8").split(/\s+/, 9).map(Number) : [];
  return { busy: counts[1] + counts[2] + counts[3], stolen: counts[8] };
}

/** @param {string} url */
async function open(url) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(() =>
    addEventListener("TrunkApplicationStarted", (event) =>
      Object.assign(window, /** @type {CustomEvent} */ (event).detail),
    ),
  );
  await page.goto(url);
  await page.locator(`[id="${FIELD}"]`).waitFor();
  return page;
}

/**
 * Milliseconds from each input event to the end of the frame that shows it: script, style, layout and paint.
 * The event fires at the start of a frame, so that waiting for the display is left out.
 * @param {Page} page @param {number} count @param {number} [from] the least current, in mA
 * @param {number} [gap] milliseconds between keystrokes
 */
const keystrokes = (page, count, from = 15, gap = 30) =>
  page.evaluate(
    async ({ id, count, from, gap }) => {
      const field = /** @type {HTMLInputElement} */ (document.getElementById(id));
      const times = [];
      for (let index = 0; index < count; index++) {
        await new Promise((resolve) => setTimeout(resolve, gap));
        await new Promise(requestAnimationFrame);
        const start = performance.now();
        field.value = (from + ((index * 7) % 50) / 10).toFixed(1);
        field.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise((resolve) => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = resolve;
          port2.postMessage(null);
        });
        times.push(performance.now() - start);
      }
      return times;
    },
    { id: FIELD, count, from, gap },
  );

/** Bytes of WebAssembly memory and JavaScript heap, and DOM nodes, after `count` edits. @param {Page} page @param {number} count */
async function memoryAfter(page, count) {
  const wasm = await page.evaluate(
    async ({ id, count }) => {
      const field = /** @type {HTMLInputElement} */ (document.getElementById(id));
      for (let index = 0; index < count; index++) {
        // Passing, failing and unreadable values; each is an undo step of its own.
        field.value = index % 10 === 9 ? "x" : String(10 + ((index * 7) % 600) / 10);
        field.dispatchEvent(new Event("input", { bubbles: true }));
        field.dispatchEvent(new Event("blur"));
        await new Promise((resolve) => setTimeout(resolve));
      }
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return /** @type {number} */ (Reflect.get(window, "wasm").memory.buffer.byteLength);
    },
    { id: FIELD, count },
  );
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const [{ usedSize }, { nodes }] = [
    await session.send("Runtime.getHeapUsage"),
    await session.send("Memory.getDOMCounters"),
  ];
  return { wasm, heap: usedSize, nodes };
}

const sizes = readdirSync("dist").map((name) => execFileSync("gzip", ["-9", "-c", `dist/${name}`]).length);
const size = sizes.reduce((sum, each) => sum + each);
report("The whole page, gzipped", `${(size / 1000).toFixed(1)} KB`, size <= 350_000);

const [floorPage, page] = [await open(bare.url), await open(ours.url)];
/** @param {string} name */
const press = (name) => page.getByRole("button", { name, exact: true }).click();
/** @param {string} name */
async function example(name) {
  await press("Open");
  await page.getByRole("button", { name }).last().click();
}
await example("RGB sign");
await page.locator("canvas").first().scrollIntoViewIfNeeded();
/** @type {number[][]} */
const [floor, typed] = [[], []];
const ticksBefore = cpuTicks();
for (let round = 0; round < 6; round++) {
  // They take turns, so that both meet the same machine. The first round warms up.
  const times = [await keystrokes(floorPage, 60), await keystrokes(page, 60)];
  if (round > 0) [floor, typed].forEach((all, index) => all.push(...times[index]));
}
const ratio = percentile(typed, 0.95) / percentile(floor, 0.95);
reportWithinFrame("Keystroke on the RGB sign", typed);
report("Against the bare page", `${spread(floor)}; ${ratio.toFixed(1)}× at p95`, ratio <= 3);
const ticksAfter = cpuTicks();
const [busy, stolen] = [ticksAfter.busy - ticksBefore.busy, ticksAfter.stolen - ticksBefore.stolen];
if (stolen) console.log(`        The host withheld ${((100 * stolen) / (busy + stolen)).toFixed(0)} % of the CPU time`);
const slow = await keystrokes(page, 100, 15, 250);
reportWithinFrame("Keystroke after a pause", slow);
const failing = await keystrokes(page, 100, 60);
reportWithinFrame("Keystroke on a failing design, with its fixes", failing);

await page.evaluate(() => scrollTo(0, 0));
const atTop = await keystrokes(page, 100);
reportWithinFrame("Keystroke with the summary and checks in view", atTop);

// The sign needs short detection, which would rule most parts out before they are solved.
await example("First design");
await press("Compare");
const compared = [...(await keystrokes(page, 40)), ...(await keystrokes(page, 40, 80))];
report("Keystroke that solves and compares all parts", spread(compared), percentile(compared, 0.95) < 50);

if (!process.argv.includes("--quick")) {
  await example("RGB sign");
  await press("Results");
  const [before, after] = [await memoryAfter(page, 1200), await memoryAfter(page, 10_000)];
  /** @param {"wasm" | "heap"} key */
  const megabytes = (key) => `${key} ${(before[key] / 1e6).toFixed(1)} to ${(after[key] / 1e6).toFixed(1)} MB`;
  const isFlat =
    after.wasm <= before.wasm * 1.1 && after.heap <= before.heap * 1.2 && after.nodes <= before.nodes * 1.2;
  report(
    "Memory over 10,000 edits",
    `${megabytes("wasm")}, ${megabytes("heap")}, ${before.nodes} to ${after.nodes} nodes`,
    isFlat,
  );
}

console.log(`        Chromium ${browser.version()}`);
await browser.close();
[ours, bare].forEach((site) => site.close());
