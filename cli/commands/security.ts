import type { Command } from "commander";

export function defineSecurity(_command: Command): void {}
