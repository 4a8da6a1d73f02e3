import type { Command } from "commander";

export function definePrivacy(_command: Command): void {}
