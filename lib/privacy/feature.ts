import { linkRequests } from "../auth/link_requests.ts";
import { foldAddress } from "../email_address.ts";
import { mailQueue } from "../mail/queue.ts";
import type { Feature } from "../register/feature.ts";
import { dayOf, isoTime } from "../time.ts";
import { noticeEnd, notices } from "./due.ts";
import { formerAddresses } from "./former_addresses.ts";
import { applyRetention } from "./retention.ts";

export const privacyFeature: Feature = {
  collections: [formerAddresses, notices],
  jobs: [applyRetention],

  // A request for a link has no owner, since nobody has yet looked whose the address is.
  async beforeErasure(_register, tx, { body: { "primary-email": address = "" } }) {
    for await (const { id, body } of tx.scan(linkRequests)) {
      if (foldAddress(body.address) === foldAddress(address)) tx.remove(linkRequests, id);
    }
  },

  async personalData({ records }, { id, owner }) {
    const waiting = (await records.find(mailQueue, "owner", owner)).map(({ body }) => ({
      to: body.mail.to,
      subject: body.mail.subject,
      queued: isoTime(body.queuedAt),
    }));
    const notice = await records.get(notices, id);
    return {
      "unsent-mail": waiting.length > 0 ? waiting : undefined,
      retention: notice && { "erased-on": dayOf(noticeEnd(notice.body.at)) },
    };
  },
};
