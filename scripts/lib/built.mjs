import { readdirSync } from "node:fs";
import { join } from "node:path";

/** The three files of a built page. @param {string} folder */
export function built(folder) {
  /** @param {string} ending */
  const find = (ending) => {
    const name = readdirSync(folder).find((file) => file.endsWith(ending));
    if (!name) throw new Error(`${folder} has no ${ending} file; build the page first`);
    return join(folder, name);
  };
  return { page: find("index.html"), script: find(".js"), wasm: find(".wasm") };
}
