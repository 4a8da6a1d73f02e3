import type { Command } from "commander";

export function defineBackup(_command: Command): void {}
