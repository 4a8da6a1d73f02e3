import type { Command } from "commander";

export function defineYarn(_command: Command): void {}
