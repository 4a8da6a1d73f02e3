import type { Command } from "commander";

export function defineRecover(_command: Command): void {}
