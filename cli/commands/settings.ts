import type { Command } from "commander";

export function defineSettings(_command: Command): void {}
