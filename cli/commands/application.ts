import type { Command } from "commander";

export function defineApplication(_command: Command): void {}
