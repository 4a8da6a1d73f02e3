import type { Command } from "commander";

export function definePayment(_command: Command): void {}
