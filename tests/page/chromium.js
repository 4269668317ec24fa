import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export { chromium } from "@playwright/test";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));

/** Chromium is the one that CHROMIUM names, or the one on PATH. */
export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? onPath.find((path) => existsSync(path)),
  args: ["--disable-background-networking", "--disable-component-update"],
};
