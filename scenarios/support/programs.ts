import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join } from "node:path";

/** The full path of the first of `names` that is on `PATH` or in `extraFolders`. */
export function findProgram(names: string[], extraFolders: string[] = []): string | undefined {
  const folders = [...(Deno.env.get("PATH") ?? "").split(delimiter), ...extraFolders];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/**
 * Registers a test that needs other programs, given as a name and where each was found. A missing
 * one skips the test by name on a user's machine, and fails it in CI.
 */
export function testNeeding(
  programs: Record<string, string | undefined>,
  name: string,
  fn: (context: Deno.TestContext) => void | Promise<void>,
): void {
  const missing = Object.keys(programs).filter((program) => !programs[program]).join(", ");
  if (!missing) return Deno.test(name, fn);
  Deno.test({
    name: `${name} (needs ${missing})`,
    ignore: !Deno.env.get("CI"),
    fn() {
      throw new Error(`Cannot run this test in CI: ${missing} is not installed`);
    },
  });
}

/** A loopback port that nothing listens on just now. */
export function freePort(): Promise<number> {
  const probe = createServer();
  return new Promise((resolve) => {
    probe.listen(0, "127.0.0.1", () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

/** Polls until `look` gives a truthy value, and returns it. */
export async function waitFor<T>(
  what: string,
  look: () => T | Promise<T>,
  timeoutMs = 60_000,
): Promise<NonNullable<T>> {
  const deadline = Date.now() + timeoutMs;
  while (true) {
    const found = await look();
    if (found) return found;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
