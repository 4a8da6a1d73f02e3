import type { Command } from "commander";

export function defineRestore(_command: Command): void {}
