import type { Command } from "commander";

export function defineCompletion(_command: Command): void {}
