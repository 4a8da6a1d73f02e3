/**
 * The whole register as a server: Qvisqve, effiapi and effiweb on one port.
 *
 * Its pages are JSX, so a project that imports it sets the compiler options `"jsx": "react-jsx"` and
 * `"jsxImportSource": "preact"`.
 *
 * @module
 */
import type { ServerOptions } from "./options.ts";

export type { ServerOptions };

/** A register that is being served. */
export interface RunningRegister {
  /** The origin that members reach. */
  url: string;
  /** Finishes the requests under way, and lets go of the port and the database. */
  close(): Promise<void>;
}

/**
 * Starts a register, and makes it first if the data folder has none.
 *
 * @throws {EffiregError} with code `invalid_option`, `port_in_use`, `unwritable_data_folder`,
 * `storage_unavailable` or `store_too_new`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { startRegister } from "@effireg/effireg/server";
 *
 * const data = await Deno.makeTempDir();
 * const server = await startRegister({ data, port: 0 });
 * assert.deepEqual(await (await fetch(`${server.url}/health`)).json(), { status: "ok" });
 * await server.close();
 * await Deno.remove(data, { recursive: true });
 * ```
 */
export async function startRegister(options: ServerOptions): Promise<RunningRegister> {
  // Loaded only now, so that importing the library does not load the provider and the pages.
  const { runServer } = await import("./run.ts");
  const { register, close } = await runServer(options);
  return { url: register.publicUrl, close };
}
