import type { Command } from "commander";

/** A top-level command. Its file is loaded only when it is named, which keeps start-up quick. */
export interface CommandEntry {
  name: string;
  summary: string;
  load(): Promise<(command: Command) => void>;
}

export const COMMANDS: CommandEntry[] = [
  {
    name: "muck",
    summary: "Run the JSON store as a server of its own",
    load: async () => (await import("./commands/muck.ts")).defineMuck,
  },
  {
    name: "migrate-data",
    summary: "Copy a store between SQLite and PostgreSQL",
    load: async () => (await import("./commands/migrate_data.ts")).defineMigrateData,
  },
  {
    name: "subplot",
    summary: "Typeset and run acceptance documents",
    load: async () => (await import("./commands/subplot.ts")).defineSubplot,
  },
  {
    name: "yarn",
    summary: "Run the scenarios of yarn files",
    load: async () => (await import("./commands/yarn.ts")).defineYarn,
  },
  {
    name: "fable",
    summary: "Print a fable document with its steps marked up",
    load: async () => (await import("./commands/fable.ts")).defineFable,
  },
];
