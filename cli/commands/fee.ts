import type { Command } from "commander";

export function defineFee(_command: Command): void {}
