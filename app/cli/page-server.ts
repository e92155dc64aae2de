import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { extname, join } from "node:path";
import { badInput, ToolpostError } from "../../input/finding.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".woff": "font/woff",
  ".woff2": "font/woff2",
};

const HEADERS = {
  "Cache-Control": "no-cache",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

export const LOOPBACK = "127.0.0.1";

/** What may be asked for, by its path. Nothing in a request ever reaches the disk. */
type Routes = ReadonlyMap<string, () => string | Uint8Array>;

function pageRoutes(folder: string): Routes {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => extname(name) !== "");
  return new Map(
    names.map((name) => {
      const content = readFileSync(join(folder, name));
      return [`/${name.replaceAll("\\", "/")}`, () => content];
    }),
  );
}

function replyTo(request: IncomingMessage, routes: Routes): [status: number, body: string | Uint8Array, type?: string] {
  const { method, url = "", headers, socket } = request;
  // Another site can point its own host name at this machine, but cannot make a browser send our name in the Host
  // header.
  const [, port = "80"] = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? "") ?? ["", ""];
  if (port !== String(socket.localPort)) return [403, `Open http://${LOOPBACK}:${socket.localPort}/ instead.`];
  if (method !== "GET" && method !== "HEAD") return [405, "This server only hands out the page."];
  const path = url.replace(/\?.*/, "").replace(/^\/$/, "/index.html");
  const content = routes.get(path);
  try {
    return content ? [200, content(), TYPES[extname(path)]] : [404, "There is no such file."];
  } catch (thrown) {
    if (!(thrown instanceof ToolpostError)) throw thrown;
    return [500, thrown.message];
  }
}

/** Serves the page in `folder` on loopback. The shelf is read at each request, so a reload shows edits made on disk. */
export function servePage(folder: string, readShelf: () => object, port: number): Promise<Server> {
  const routes = new Map(pageRoutes(folder)).set("/shelf.json", () => JSON.stringify(readShelf()));
  const server = createServer((request, response) => {
    const [status, body, type = "text/plain; charset=utf-8"] = replyTo(request, routes);
    response.writeHead(status, { ...HEADERS, "Content-Type": type, Allow: "GET, HEAD" }).end(body);
  });
  return new Promise((resolve, reject) => {
    server.once("error", ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === "EADDRINUSE" ? "it is in use, perhaps by another workbench" : message;
      reject(badInput("cannot-listen", `cannot listen on port ${port}: ${cause}; choose another with --port.`));
    });
    server.listen(port, LOOPBACK, () => resolve(server));
  });
}
