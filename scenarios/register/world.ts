/** What the scenarios of every document about the register share. */
import type { ScenarioContext } from "../../lib/subplot/mod.ts";
import type { ServerProcess } from "../support/effitool.ts";
import type { Answer } from "../support/http.ts";
import type { Mailbox } from "../support/mailbox.ts";
import { Visitor } from "../support/visitor.ts";

export class World {
  server!: ServerProcess;
  /** What the register was started with. */
  flags: string[] = [];
  /** What the SMTP server has received. */
  mailbox!: Mailbox;
  /** The latest answer of the API. */
  answer!: Answer;
  readonly #visitors = new Map<string, Visitor>();

  /** The browser of the person called `name`. */
  visitor(name: string): Visitor {
    return this.#visitors.getOrInsertComputed(name, () => new Visitor(this.server.url));
  }
}

export function worldOf(context: ScenarioContext): World {
  return context.state(World);
}

/** Everyone in the documents is called Example, and has an address at example.org. */
export function addressOf(name: string): string {
  return `${name.toLowerCase()}@example.org`;
}

export function fullNameOf(name: string): string {
  return `${name} Example`;
}
