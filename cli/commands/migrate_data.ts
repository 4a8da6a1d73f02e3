import type { Command } from "commander";

const HELP = `
Each end is a data folder, a SQLite file or a postgres:// URL. The target must be empty, and the
source is left as it is. Stop the server first. A password can also be given in PGPASSWORD.

Examples:
  effitool migrate-data ./data postgres://effireg@localhost/effireg
  effitool migrate-data postgres://effireg@localhost/effireg ./data`;

export function defineMigrateData(command: Command): void {
  command
    .argument("<from>", "the store to copy")
    .argument("<to>", "where to put the copy")
    .option("--json", "print the result as JSON")
    .addHelpText("after", HELP)
    .action(async (from: string, to: string, { json }: { json?: boolean }) => {
      const { migrateStore } = await import("../../lib/muck/migrate.ts");
      const done = await migrateStore(from, to);
      const summary = `Copied ${done.rows} rows from ${done.from} to ${done.to}, and verified them`;
      console.log(json ? JSON.stringify(done) : `${summary}\nSHA-256 ${done.sha256}`);
      if (!done.sourceChanged) return;
      console.error(
        "effitool: The source changed meanwhile, and the copy lacks those changes: " +
          "stop the server and copy again, into an empty store",
      );
      Deno.exitCode = 1;
    });
}
