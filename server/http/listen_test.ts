import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { waitFor } from "../../scenarios/support/programs.ts";
import { readBody } from "./body.ts";
import { listen } from "./listen.ts";
import { problemOf } from "./problem.ts";

/** A server that echoes bodies of up to 10 bytes, and notes how each reading ended. */
async function echoServer(options = {}) {
  const seen = [];
  const listener = await listen(async (request, response) => {
    seen.push("begun");
    try {
      response.end(await readBody(request, 10));
    } catch (error) {
      seen.push(error.code);
      const { status, headers, body } = problemOf(error);
      response.writeHead(status, headers).end(body);
    }
  }, { host: "127.0.0.1", port: 0, ...options });
  return { ...listener, seen, [Symbol.asyncDispose]: listener.close };
}

function send({ port }, text) {
  const socket = connect(port, "127.0.0.1");
  const client = {
    socket,
    heard: "",
    closed: new Promise((resolve) => socket.on("close", resolve)),
  };
  socket.on("data", (chunk) => client.heard += chunk).on("error", () => {}).write(text);
  return client;
}

const head = (...lines) => ["GET / HTTP/1.1", "Host: test", ...lines, "", ""].join("\r\n");

Deno.test("a port in use gives one clear error", async () => {
  await using server = await echoServer();
  const message = `Cannot listen on 127.0.0.1:${server.port}: the port is in use`;
  await assert.rejects(echoServer({ port: server.port }), { code: "port_in_use", message });
});

Deno.test("a body over the limit is refused before it has all come", async () => {
  await using server = await echoServer();
  for (
    const text of [
      head("Content-Length: 999999999"),
      head("Transfer-Encoding: chunked") + "b\r\n0123456789a\r\n",
    ]
  ) {
    const client = send(server, text);
    await waitFor("the refusal", () => /^HTTP\/1.1 413.*body_too_large/s.test(client.heard));
    client.socket.destroy();
  }
});

Deno.test("a client that is too slow is cut off, however it trickles", async () => {
  await using server = await echoServer({ headersTimeoutMs: 200, requestTimeoutMs: 400 });
  const silent = send(server, "");
  const slowHeaders = send(server, "GET / HTTP/1.1\r\nHost: ");
  const trickle = setInterval(() => slowHeaders.socket.write("a"), 20);
  const slowBody = send(server, head("Content-Length: 5") + "ab");
  await Promise.all([silent.closed, slowHeaders.closed, slowBody.closed]);
  clearInterval(trickle);
  assert.match(slowBody.heard, /^HTTP\/1.1 408/);
});

Deno.test("a reader is told when its client goes away", async () => {
  await using server = await echoServer();
  const client = send(server, head("Content-Length: 5") + "ab");
  await waitFor("the request", () => server.seen.length);
  client.socket.destroy();
  await waitFor("the failure", () => server.seen.includes("incomplete_body"));
});

Deno.test("closing answers the requests under way, and waits for no idle client", async () => {
  const server = await echoServer({ closeTimeoutMs: 600_000, headersTimeoutMs: 600_000 });
  const silent = send(server, "");
  await once(silent.socket, "connect");
  const idle = send(server, head());
  const busy = send(server, head("Content-Length: 5") + "ab");
  await waitFor("both requests", () => idle.heard && server.seen.length === 2);
  const closing = server.close();
  await Promise.all([idle.closed, silent.closed]);
  busy.socket.write("cde");
  await Promise.all([closing, busy.closed]);
  assert.match(busy.heard, /^HTTP\/1.1 200.*abcde$/s);
});
