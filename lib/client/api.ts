import { connectionOf, EffiregClient } from "./client.ts";
import type { Connection } from "./connection.ts";

/** The public client, widened to every endpoint. effiweb and effitool use this. */
export class Api extends EffiregClient {
  readonly call: Connection["call"] = (endpoint, input) => connectionOf(this).call(endpoint, input);
}
