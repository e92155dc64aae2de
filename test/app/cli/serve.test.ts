import { writeFileSync } from "node:fs";
import { request } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { servePage } from "../../../app/cli/page-server.ts";
import { readShelf } from "../../../app/cli/shelf.ts";
import { folderWith } from "../../support/command.ts";

const folder = folderWith({
  "page/index.html": "<p>page",
  "page/assets/a.js": "1",
  "private.txt": "not for the page",
  "base/post.yaml": "version: 1\nextends: grbl\n",
  "ours/post.yaml": "version: 1\nextends: ../base\n",
  "ours/notes.txt": "not for the page",
  "other/ours/post.yaml": "version: 1\nextends: grbl\n",
  "mill.yaml": "version: 1\npost: ./ours\nmaxRpm: 9000\n",
});
const at = (name: string) => join(folder.path, name);

type Ask = (path: string, more?: object) => Promise<{ status?: number; type?: string; body: string }>;

async function withServer(use: (ask: Ask, address: AddressInfo) => Promise<void>) {
  const server = await servePage(at("page"), () => readShelf([], [at("mill.yaml")]), 0);
  const address = server.address() as AddressInfo;
  const ask: Ask = (path, more) =>
    new Promise((resolve, reject) => {
      request({ host: "127.0.0.1", port: address.port, path, agent: false, ...more }, async (response) =>
        resolve({
          status: response.statusCode,
          type: response.headers["content-type"],
          body: (await response.toArray()).join(""),
        }),
      )
        .on("error", reject)
        .end();
    });
  await use(ask, address).finally(() => server.close());
}

test("it listens on loopback, and hands out the page and nothing beside it", () =>
  withServer(async (ask, { address }) => {
    assert.is(address, "127.0.0.1");
    assert.equal(await ask("/?from=link"), { status: 200, type: "text/html; charset=utf-8", body: "<p>page" });
    assert.match((await ask("/assets/a.js")).type!, "javascript");
    for (const path of ["/private.txt", "/../private.txt", "/%2e%2e/private.txt", "/assets", "/assets/", "/%"])
      assert.is((await ask(path)).status, 404, path);
    assert.is((await ask("/", { method: "PUT" })).status, 405);
  }));

test("it answers only under its own name", () =>
  withServer(async (ask, { port }) => {
    const statusFor = async (host: string) => (await ask("/shelf.json", { headers: { host } })).status;
    assert.is(await statusFor(`localhost:${port}`), 200);
    for (const host of [`shop.test:${port}`, `localhost.shop.test:${port}`, "localhost", `127.0.0.1:${port + 1}`])
      assert.is(await statusFor(host), 403, host);
  }));

test("the shelf has the machine, its post and that post's parent, as they are on disk now", () =>
  withServer(async (ask) => {
    const { body } = await ask("/shelf.json");
    const { posts, machines } = JSON.parse(body);
    assert.equal(Object.keys(posts).sort(), ["base", "ours"]);
    assert.is(machines["mill.yaml"].post, "./ours");
    assert.not.match(body, "not for the page");
    writeFileSync(at("mill.yaml"), "version: 1\nmaxRpm: fast\n");
    const broken = await ask("/shelf.json");
    assert.is(broken.status, 500);
    assert.match(broken.body, /mill\.yaml:2.*maxRpm/);
  }));

test("a port in use is refused with a fix", () =>
  withServer(async (_, { port }) => {
    const refusal = await servePage(at("page"), () => ({}), port).catch((thrown) => thrown.message);
    assert.match(refusal, /in use.*--port/);
  }));

test("the command refuses a bad port, a missing post and two posts of one name before it listens", () => {
  assert.match(folder.toolpost("serve --no-open --port 70000", 2).stderr, "65535");
  assert.match(folder.toolpost("serve --no-open --port 0 --post ./nowhere", 2).stderr, "no post");
  assert.match(folder.toolpost("serve --no-open --port 0 --post ./ours --post other/ours", 2).stderr, "rename one");
});

test.run();
