/**
 * Muck's HTTP API, as a request handler for `node:http`.
 *
 * @module
 */
export type { Exchange } from "../http/observe.ts";
export { createMuckHandler, type MuckHandler, type MuckHandlerOptions } from "./handler.ts";
export { muckOpenApi } from "./openapi.ts";
