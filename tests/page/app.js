import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";
import { serve } from "./server.js";

export { expect };
export const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
export const read = (name) => readFileSync(path(name), "utf8");
export const cli = (args, input) => execFileSync(path("target/debug/ledsink"), args, { input, encoding: "utf8" });

/** Text as the page shows it, where a symbol's underscore has become a subscript. */
export const typeset = (text) => text.replace(/\b([A-Z])_/g, "$1");

/** The page, as a user works it. */
/** Runs in the page. The page itself, if it scrolls sideways, and each box whose containment cuts something off. */
export const overflowing = () =>
  [...document.querySelectorAll("html, .card, #summary, #inputs")]
    .filter((box) => box.scrollWidth > box.clientWidth)
    .map((box) => box.innerText.slice(0, 40));

export class App {
  constructor(page, url) {
    Object.assign(this, { page, url });
    this.summary = page.locator("#summary");
    this.verdict = page.locator("#verdict");
    this.output = page.locator("#output");
    this.message = page.locator("#message");
  }

  async open(address = this.url) {
    await this.page.goto(address);
    await this.summary.waitFor();
    return this;
  }

  field = (label, index = 0) => this.page.getByLabel(typeset(label), { exact: true }).nth(index);
  press = (name) =>
    this.page
      .getByRole("button", { name: typeset(name), exact: true })
      .first()
      .click();
  tab = (name) => this.page.getByLabel("Views").getByRole("button", { name, exact: true }).click();
  labelled = (selector, label) =>
    this.page.locator(selector, { hasText: new RegExp(`^${typeset(label).replace(/[().]/g, "\\$&")}$`) });
  value = (label, place = this.summary) => place.locator("dl > div", { has: this.labelled("dt", label) }).locator("b");
  row = (label) => this.output.locator(".rows details", { has: this.labelled("summary > span:first-child", label) });
  unfold = () => this.page.locator("#inputs details").evaluateAll((all) => all.forEach((fold) => (fold.open = true)));

  /** Key by key, so that every half-typed state is seen. */
  async type(label, text, index = 0) {
    const field = this.field(label, index);
    if (!(await field.isVisible())) await this.unfold();
    await field.press("ControlOrMeta+a");
    await (text ? field.pressSequentially(text) : field.press("Delete"));
  }

  /** Each driver's value, from the Board tab. */
  async values(label) {
    await this.tab("Board");
    return this.value(label, this.page.locator("#all-drivers"));
  }

  async choose(label, value, index = 0) {
    if (!(await this.field(label, index).isVisible())) await this.unfold();
    await this.field(label, index).selectOption(value);
  }

  async example(name) {
    await this.press("Examples");
    await this.page.locator("#examples").getByRole("button", { name }).click();
  }

  async openFile(name, buffer) {
    await this.press("Open");
    await this.page.locator("#designs input[type=file]").setInputFiles({ name, mimeType: "application/json", buffer });
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(name)]);
    return readFileSync(await download.path());
  }

  async link() {
    await this.press("Share");
    return this.page.getByLabel("Share link").inputValue();
  }

  /** For each chart, how many pixels differ clearly from grey. */
  inks = () =>
    this.page.locator("canvas").evaluateAll((canvases) =>
      canvases.map((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 60).length;
      }),
    );
}

/** Every test also fails on a script error, a console message, or a request to anywhere else. */
export const test = base.extend({
  site: [
    async ({ browserName }, use) => {
      expect(browserName).toBe("chromium");
      const site = await serve(path("dist"));
      await use(site.url);
      site.close();
    },
    { scope: "worker" },
  ],
  app: async ({ page, context, site }, use) => {
    const trouble = [];
    context.on("weberror", (error) => trouble.push(error.error().message));
    context.on(
      "console",
      (message) =>
        /willReadFrequently|ignored for preload destinations/.test(message.text()) || trouble.push(message.text()),
    );
    context.on(
      "request",
      (request) =>
        /^(data|blob|file):/.test(request.url()) || request.url().startsWith(site) || trouble.push(request.url()),
    );
    await use(await new App(page, site).open());
    expect(trouble).toEqual([]);
  },
});
