// The review of a layout in the page, in Chromium. It takes the layouts that review.py leaves in target/bench.
import { chromium, launchOptions } from "../tests/page/chromium.js";
import { serve } from "../tests/page/server.js";

const browser = await chromium.launch(launchOptions);
const site = await serve("dist");

/**
 * In a fresh page: milliseconds from choosing the file to the end of the frame that shows the verdict, and the longest
 * that the page went without a frame meanwhile.
 * @param {string} name
 */
async function review(name) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(site.url);
  await page.getByRole("button", { name: "Review a board" }).click();
  const measure = await page.evaluateHandle(() => ({
    /** @type {Promise<{total: number, stall: number}>} */
    done: new Promise((resolve) => {
      const watch = () => {
        const start = performance.now();
        let [last, stall] = [start, 0];
        const frame = () => {
          [stall, last] = [Math.max(stall, performance.now() - last), performance.now()];
          if (!document.getElementById("review-verdict")) requestAnimationFrame(frame);
          else setTimeout(() => resolve({ total: performance.now() - start, stall }));
        };
        requestAnimationFrame(frame);
      };
      addEventListener("change", watch, { capture: true, once: true });
    }),
  }));
  await page.getByLabel("Choose files…").setInputFiles(`target/bench/${name}.kicad_pcb`);
  const times = await measure.evaluate(({ done }) => done);
  await page.close();
  return times;
}

/** The median of five. @param {string} name */
async function median(name) {
  const runs = [];
  for (let run = 0; run < 5; run++) runs.push(await review(name));
  return runs.toSorted((a, b) => a.total - b.total)[2];
}

/** @param {string} name @param {string} figure @param {boolean} met */
const report = (name, figure, met) => console.log(`${met ? "met   " : "MISSED"}  ${name}: ${figure}`);

const [small, large] = [await median("layout"), await median("layout-tenfold")];
const slower = large.total / small.total;
report("Review of the 2 MB layout in the page", `${small.total.toFixed(0)} ms`, small.total < 300);
report(
  "The same at ten times the size",
  `${large.total.toFixed(0)} ms (${slower.toFixed(1)}×), at most ${large.stall.toFixed(0)} ms between frames`,
  slower <= 11,
);
await browser.close();
site.close();
