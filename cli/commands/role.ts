import type { Command } from "commander";

export function defineRole(_command: Command): void {}
