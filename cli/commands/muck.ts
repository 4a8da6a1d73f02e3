import type { Command } from "commander";

export function defineMuck(_command: Command): void {}
