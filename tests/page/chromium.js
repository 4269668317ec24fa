import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export { chromium } from "@playwright/test";

/** @param {string} program */
export const onPath = (program) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path));

/** Chromium is the one that CHROMIUM names, or the one on PATH. */
export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? onPath("chromium"),
  args: ["--disable-background-networking", "--disable-component-update"],
};
