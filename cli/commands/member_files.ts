import type { Command } from "commander";

export function addMemberFileCommands(_command: Command): void {}
