import type { Command } from "commander";

export function defineFable(_command: Command): void {}
