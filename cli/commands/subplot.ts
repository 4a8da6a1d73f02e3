import type { Command } from "commander";

export function defineSubplot(_command: Command): void {}
