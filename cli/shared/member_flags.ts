/** The flags that give a member's fields, and the names by which members are found. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { EffiregError } from "../../lib/base/errors.ts";
import type { Api } from "../../lib/client/api.ts";
import { type Member, STANDARD_FIELDS } from "../../lib/register/core/member/member.ts";
import { listFields } from "../../lib/register/fields/api.ts";
import { readTyped } from "../../lib/register/members/typed.ts";

const SHORT_FLAGS: Record<string, string> = { "fullname": "name", "primary-email": "email" };

export const MEMBER_HELP = "\nA <member> is an id, a member number, an address or a full name.";

export function addFieldFlags(command: Command): Command {
  for (const field of STANDARD_FIELDS) command.addOption(optionFor(field));
  return command.option("--set <field=value>", "any other field; may be repeated", addAssignment);
}

/** The fields that the flags give. A blank value stands for no value, as `undefined`. */
export async function fieldsOf(api: Api, flags: Record<string, unknown>): Promise<Partial<Member>> {
  const standard = STANDARD_FIELDS.map((field) => [field, flags[optionFor(field).attributeName()]]);
  const given = [...standard, ...(flags.set ?? []) as string[][]] as [string, string | undefined][];
  const { fields, seasonStart } = flags.set || flags.yearsPaid
    ? await api.call(listFields, {})
    : { fields: [], seasonStart: 1 };
  const defined = fields.filter(({ isDefined }) => isDefined);
  return Object.fromEntries(
    given.filter(([, text]) => text !== undefined)
      .map((
        [field, text = ""],
      ) => [field, text === "" ? undefined : readTyped(field, text, defined, seasonStart)]),
  );
}

/** The id of the one member that `name` names: an id, a number, an address or a full name. */
export async function memberIdOf(api: Api, name: string): Promise<string> {
  if (/^[0-9a-f]{32}$/.test(name)) return name;
  const found = (await Array.fromAsync(api.listMembers({ exactly: name }))).map(({ id }) => id);
  if (found.length === 1) return found[0];
  const [code, reason] = found.length === 0
    ? ["not_found", "no member has this id, number, address or full name"]
    : ["ambiguous_member", `it fits several members, so give one id of ${found.join(", ")}`];
  throw new EffiregError(`Cannot find ${JSON.stringify(name)}: ${reason}`, { code });
}

export function memberIdsOf(api: Api, names: string[]): Promise<string[]> {
  return Array.fromAsync(names, (name) => memberIdOf(api, name));
}

function optionFor(field: string): Option {
  const short = SHORT_FLAGS[field];
  const hint = field === "years-paid" ? ", such as 2024,2025" : "";
  return new Option(
    `${short ? `--${short}, ` : ""}--${field} <value>`,
    `the field "${field}"${hint}`,
  );
}

export function readAssignment(text: string): [field: string, value: string] {
  const [, field, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError("It must be a field and a value, such as shirt=M.");
  return [field, value];
}

function addAssignment(text: string, earlier: string[][] = []): string[][] {
  return [...earlier, readAssignment(text)];
}
