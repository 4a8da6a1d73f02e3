import { createTransport, type SendMailOptions } from "nodemailer";
import { EffiregError } from "../errors.ts";
import { isLoopback } from "../loopback.ts";
import { SECOND } from "../time.ts";

/** Whom a message is about and to, by which a transport that keeps copies finds them again. */
export interface Recipient {
  owner: string;
  /** The digest of the folded address. */
  addressDigest?: string;
}

/** A way for mail to leave. */
export interface Transport {
  /** The sender's address. */
  from: string;
  send(message: SendMailOptions, about: Recipient & { id: string }): Promise<void>;
  /** Deletes the copies that it keeps of mail about or to a person. */
  forget?(recipients: Recipient[]): Promise<void>;
}

/** Sends through the server at an `smtp://` or `smtps://` URL. */
export function smtpTransport(address: string, from: string): Transport {
  const url = URL.parse(address);
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol)) {
    throw new EffiregError(
      "Cannot use --smtp: give a URL such as smtp://user:password@mail.example.org:587",
      { code: "invalid_option", field: "smtp" },
    );
  }
  const defaults = {
    connectionTimeout: 10 * SECOND,
    greetingTimeout: 15 * SECOND,
    socketTimeout: 30 * SECOND,
    // A password does not cross a network in the clear.
    requireTLS: url.password !== "" && !isLoopback(url),
  };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  const smtp = createTransport(url.href);
  return {
    from,
    async send(message) {
      await smtp.sendMail(message);
    },
  };
}
