import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { issueRecoveryLink, lastServed } from "../../lib/account/recovery.ts";
import { LINK_MINUTES } from "../../lib/auth/links.ts";
import { EffiregError } from "../../lib/errors.ts";
import { type DataPlace, storageLocationOf } from "../../lib/register/data_folder.ts";
import { openRegister } from "../../lib/register/open.ts";
import { addOptions } from "../../server/command_line.ts";
import { DEFAULT_HOST, DEFAULT_PORT, localUrlOf } from "../../server/options.ts";
import { placeOptions } from "../../server/serve_flags.ts";
import { type JsonFlag, jsonOption, print, withExamples } from "../output.ts";

interface RecoverFlags extends JsonFlag, DataPlace {
  url?: string;
}

export function defineRecover(command: Command): void {
  addOptions(command, "EFFIREG", [
    ...placeOptions(),
    new Option("--url <url>", "the address that members reach (default: as last served)")
      .argParser(origin),
  ]);
  withExamples(
    command,
    "recover aino@example.org",
    "recover aino@example.org --data /var/lib/effireg",
  )
    .description(
      "Print a single-use link that signs an admin in, and removes their passkeys and password. " +
        "It works straight on the database, whether or not the server is running.",
    )
    .argument("<address>", "the email address of an admin or other staff member")
    .addOption(jsonOption())
    .action(async (address: string, flags: RecoverFlags) => {
      const link = await linkFor(address, flags);
      const terms = `It works once, for ${LINK_MINUTES} minutes, while the server is running`;
      print(flags, { link }, () => `Give this link to them alone. ${terms}:\n  ${link}`);
    });
}

async function linkFor(address: string, { data, database, url }: RecoverFlags): Promise<string> {
  if (!database && !existsSync(storageLocationOf({ data }))) {
    throw new EffiregError(`Cannot find a register in "${data}": give --data or --database`, {
      code: "invalid_option",
    });
  }
  const fallback = localUrlOf(DEFAULT_HOST, DEFAULT_PORT);
  const register = await openRegister({ data, database, publicUrl: fallback, warn: console.error });
  try {
    const publicUrl = url ?? (await lastServed.read(register.records)).publicUrl ?? fallback;
    return await issueRecoveryLink({ ...register, publicUrl }, address);
  } finally {
    await register.records.storage.close();
  }
}

function origin(text: string): string {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol)) return url.origin;
  throw new InvalidArgumentError("It must be a URL such as https://members.example.org.");
}
