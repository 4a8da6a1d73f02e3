import type { Command } from "commander";

export function defineDoctor(_command: Command): void {}
