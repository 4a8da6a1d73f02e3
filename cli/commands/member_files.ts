import type { Command } from "commander";
import { addExportCommand } from "./member_files/export.ts";
import { addImportCommand } from "./member_files/import.ts";

export function addMemberFileCommands(member: Command): void {
  addImportCommand(member);
  addExportCommand(member);
}
