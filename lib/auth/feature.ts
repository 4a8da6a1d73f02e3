import { foldAddress } from "../email_address.ts";
import type { Feature } from "../register/feature.ts";
import { isoTime } from "../time.ts";
import { clients } from "./clients.ts";
import { consents } from "./consents.ts";
import { oidcState } from "./grants.ts";
import { answerLinkRequests, linkRequests } from "./link_requests.ts";
import { links } from "./links.ts";
import { hasPassword, passwords } from "./passwords.ts";
import { sessions } from "./sessions.ts";
import { allowanceOf, assertNotLastAdmin, staff } from "./staff.ts";
import { addressProofs, subjects } from "./subjects.ts";
import { attemptCounts } from "./throttle.ts";
import { webSessions } from "./web_sessions.ts";

export const authFeature: Feature = {
  collections: [
    addressProofs,
    attemptCounts,
    clients,
    consents,
    linkRequests,
    links,
    oidcState,
    passwords,
    sessions,
    staff,
    subjects,
    webSessions,
  ],
  jobs: [answerLinkRequests],

  async beforeErasure(_register, tx, { owner, body }) {
    await assertNotLastAdmin(tx, owner);
    const address = body["primary-email"];
    if (address) await tx.removeAll(links, "address", foldAddress(address));
  },

  async personalData({ records }, { owner }) {
    return {
      account: {
        username: (await records.get(subjects, owner))?.body.username,
        role: (await allowanceOf(records, owner)).role,
        "has-password": await hasPassword(records, owner),
      },
      sessions: (await records.find(sessions, "owner", owner)).map(({ body }) => ({
        method: body.method,
        device: body.device,
        "signed-in": isoTime(body.signedInAt),
        "last-seen": isoTime(body.lastSeenAt),
      })),
      consents: (await records.find(consents, "owner", owner)).map(({ body }) => ({
        client: body.clientId,
        scopes: body.scopes,
        given: isoTime(body.givenAt),
      })),
    };
  },
};
