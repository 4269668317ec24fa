// The page's size, first visit, keystroke latency, comparison time and memory, in Chromium.
// With `--against FOLDER`, another build of the page is measured in turns with ours.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chromium, launchOptions } from "../tests/page/chromium.js";
import { serve } from "../tests/page/server.js";

/** @typedef {Awaited<ReturnType<typeof browser.newPage>>} Page */

const FIELD = "drivers[0].current";
const VIEWPORT = { width: 1440, height: 900 };
const { against, quick } = parseArgs({ options: { against: { type: "string" }, quick: { type: "boolean" } } }).values;
/** Ours is the first of each list below. */
const folders = against ? ["dist", against] : ["dist"];
const browser = await chromium.launch(launchOptions);
const sites = await Promise.all(folders.map((folder) => serve(folder, { gzip: true })));

/** @param {string} name @param {string} figure @param {boolean} met */
const report = (name, figure, met) => console.log(`${met ? "met   " : "MISSED"}  ${name}: ${figure}`);
/** @param {string} text */
const remark = (text) => console.log(`        ${text}`);
/** @param {number[]} times @param {number} share */
const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];
/** @param {number[]} times */
const spread = (times) =>
  `median ${percentile(times, 0.5).toFixed(1)} ms, p95 ${percentile(times, 0.95).toFixed(1)} ms`;

/** @param {string} name @param {number[][]} times of each build */
function reportKeystrokes(name, [ours, other]) {
  report(name, spread(ours), percentile(ours, 0.5) <= 16 && percentile(ours, 0.95) <= 33);
  if (!other) return;
  const [median, p95] = [0.5, 0.95].map((share) => (percentile(ours, share) / percentile(other, share)).toFixed(2));
  remark(`The other build: ${spread(other)}. Ours takes ${median}× that at the median, and ${p95}× at p95`);
}

/** Linux's counts of CPU time: at work, and wanted by this virtual machine but withheld by its host. */
function cpuTicks() {
  const counts = existsSync("/proc/stat") ? readFileSync("/proc/stat", "utf8").split(/\s+/, 9).map(Number) : [];
  return { busy: counts[1] + counts[2] + counts[3], stolen: counts[8] };
}

/** @param {string} folder */
const gzippedSize = (folder) =>
  readdirSync(folder).reduce(
    (sum, name) => sum + execFileSync("gzip", ["-9", "-c", join(folder, name)], { maxBuffer: Infinity }).length,
    0,
  );

/** Milliseconds from the start of navigation to the frame that shows the verdict, with nothing cached. @param {string} url */
async function firstVisit(url) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const session = await page.context().newCDPSession(page);
  const bytesPerSecond = 9e6 / 8;
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 60,
    downloadThroughput: bytesPerSecond,
    uploadThroughput: bytesPerSecond,
  });
  await page.addInitScript(() => {
    const shown = new Promise((resolve) => {
      const look = () =>
        document.getElementById("verdict") ? setTimeout(() => resolve(performance.now())) : requestAnimationFrame(look);
      look();
    });
    Object.assign(window, { shown });
  });
  await page.goto(url, { waitUntil: "commit" });
  const time = /** @type {number} */ (await page.evaluate(() => Reflect.get(window, "shown")));
  await page.close();
  return time;
}

/** @param {string} url */
async function open(url) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.addInitScript(() =>
    addEventListener("TrunkApplicationStarted", (event) =>
      Object.assign(window, /** @type {CustomEvent} */ (event).detail),
    ),
  );
  await page.goto(url);
  await page.locator(`[id="${FIELD}"]`).waitFor();
  return page;
}

/** @param {Page} page @param {string} name */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** A build without an Examples button lists them under Open. @param {Page} page @param {string} name */
async function example(page, name) {
  await page
    .getByRole("button", { name: /^(Examples|Open)$/ })
    .first()
    .click();
  await page.locator("dialog[open]").getByRole("button", { name }).last().click();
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

/**
 * The builds take turns, so that each meets the same machine. The first round warms up and is not counted.
 * @template T @param {T[]} builds @param {number} rounds @param {(build: T) => Promise<number[]>} measure
 */
async function inTurns(builds, rounds, measure) {
  const times = builds.map(() => /** @type {number[]} */ ([]));
  for (let round = 0; round <= rounds; round++) {
    for (const [index, build] of builds.entries()) {
      const taken = await measure(build);
      if (round > 0) times[index].push(...taken);
    }
  }
  return times;
}

const [size, otherSize] = folders.map(gzippedSize);
report("The whole page, gzipped", `${(size / 1000).toFixed(0)} KB`, size <= 1_000_000);
if (otherSize) remark(`The other build: ${(otherSize / 1000).toFixed(0)} KB`);

const visits = await inTurns(sites, quick ? 3 : 7, async (site) => [await firstVisit(site.url)]);
const [visit, otherVisit] = visits.map((times) => percentile(times, 0.5) / 1000);
report("First visit to first verdict, at 9 Mbit/s and 60 ms", `${visit.toFixed(2)} s`, visit <= 1.5);
if (otherVisit) remark(`The other build: ${otherVisit.toFixed(2)} s`);

const pages = await Promise.all(sites.map((site) => open(site.url)));
const [page] = pages;
for (const each of pages) {
  await example(each, "RGB sign");
  await each
    .locator("canvas")
    .first()
    .evaluate((canvas) => canvas.scrollIntoView({ block: "center" }));
}
const ticksBefore = cpuTicks();
reportKeystrokes("Keystroke on the RGB sign", await inTurns(pages, quick ? 2 : 5, (each) => keystrokes(each, 60)));
const ticksAfter = cpuTicks();
const [busy, stolen] = [ticksAfter.busy - ticksBefore.busy, ticksAfter.stolen - ticksBefore.stolen];
if (stolen) remark(`The host withheld ${((100 * stolen) / (busy + stolen)).toFixed(0)} % of the CPU time`);
reportKeystrokes("Keystroke after a pause", [await keystrokes(page, quick ? 20 : 100, 15, 350)]);

for (const each of pages) await each.evaluate(() => scrollTo(0, 0));
reportKeystrokes(
  "Keystroke with the schematic and checks in view",
  await inTurns(pages, quick ? 1 : 3, (each) => keystrokes(each, 50)),
);
reportKeystrokes(
  "Keystroke on a failing design",
  await inTurns(pages, quick ? 1 : 3, (each) => keystrokes(each, 50, 60)),
);
reportKeystrokes("The same after a pause", [await keystrokes(page, quick ? 20 : 60, 60, 500)]);

// The sign needs short detection, which would rule most parts out before they are solved.
await example(page, "First design");
await press(page, "Compare");
const compared = [...(await keystrokes(page, 40)), ...(await keystrokes(page, 40, 80))];
report("Keystroke that solves and compares all parts", spread(compared), percentile(compared, 0.95) < 100);

await example(page, "RGB sign");
await press(page, "Results");
const edits = quick ? 2000 : 10_000;
const [before, after] = [await memoryAfter(page, 1200), await memoryAfter(page, edits)];
/** @param {"wasm" | "heap"} key */
const megabytes = (key) => `${key} ${(before[key] / 1e6).toFixed(1)} to ${(after[key] / 1e6).toFixed(1)} MB`;
report(
  `Memory over ${edits.toLocaleString("en")} edits`,
  `${megabytes("wasm")}, ${megabytes("heap")}, ${before.nodes} to ${after.nodes} nodes`,
  after.wasm <= before.wasm * 1.1 && after.heap <= before.heap * 1.2 && after.nodes <= before.nodes * 1.2,
);

remark(`Chromium ${browser.version()}`);
await browser.close();
sites.forEach((site) => site.close());
