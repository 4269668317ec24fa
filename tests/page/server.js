import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

const PREFIX = "/some/sub/folder/";
const TYPES = new Map([
  [".html", "text/html"],
  [".js", "text/javascript"],
  [".wasm", "application/wasm"],
]);

/**
 * A plain static server on loopback, with the folder under a sub-path and no fallback for a missing file.
 * With `gzip`, each file is compressed once, as a host would have it ready.
 * @param {string} folder
 */
export async function serve(folder, { gzip = false } = {}) {
  const packed = new Map();
  const server = createServer(async ({ url = "" }, response) => {
    const name = url.split("?")[0].slice(PREFIX.length) || "index.html";
    const isOurs = url.startsWith(PREFIX) && !name.includes("/");
    const body = isOurs ? await readFile(join(folder, name)).catch(() => null) : null;
    response.setHeader("content-type", TYPES.get(extname(name)) ?? "text/plain");
    if (!body || !gzip) return response.writeHead(body ? 200 : 404).end(body);
    if (!packed.has(name)) packed.set(name, gzipSync(body));
    response.writeHead(200, { "content-encoding": "gzip" }).end(packed.get(name));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${PREFIX}`, close: () => server.close().closeAllConnections() };
}
