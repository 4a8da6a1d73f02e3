import type { Command } from "commander";

export function defineAudit(_command: Command): void {}
