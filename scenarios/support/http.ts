import { globalAgent, type IncomingHttpHeaders, request } from "node:http";
import { text } from "node:stream/consumers";

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
  /** The body, if it is a JSON object. */
  json: Record<string, unknown>;
}

interface Sent {
  token?: string;
  headers?: Record<string, string>;
  /** Sent as it is if text or bytes, and else as JSON. */
  body?: unknown;
  /** Keeps the connection for the next request, for a test that sends thousands. */
  keepAlive?: boolean;
}

/** Sends any request, even a GET with a body or one with a false `Host`, which `fetch` will not. */
export function send(
  method: string,
  url: string,
  { token, headers, body, keepAlive }: Sent = {},
): Promise<Answer> {
  const isRaw = typeof body === "string" || body instanceof Uint8Array;
  const payload = isRaw ? body : JSON.stringify(body) ?? "";
  const bytes = typeof payload === "string" ? new TextEncoder().encode(payload) : payload;
  const all = {
    "Content-Length": bytes.length,
    ...token && { Authorization: `Bearer ${token}` },
    ...headers,
  };
  return new Promise((resolve, reject) => {
    request(url, { method, headers: all, agent: keepAlive ? globalAgent : false }, (response) => {
      const { statusCode: status = 0, headers } = response;
      const isJson = headers["content-type"]?.includes("json") && method !== "HEAD";
      text(response).then((text) =>
        resolve({ status, headers, text, json: isJson ? JSON.parse(text) : {} })
      ).catch(reject);
    }).on("error", reject).end(bytes);
  });
}
