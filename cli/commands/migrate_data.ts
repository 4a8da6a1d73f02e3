import type { Command } from "commander";

export function defineMigrateData(_command: Command): void {}
