import { contactKey } from "../members/collection.ts";
import type { Feature } from "../register/feature.ts";
import { isoTime } from "../time.ts";
import { applications, applicationsAt, applicationsOf, eraseApplication } from "./applications.ts";
import { expireUnconfirmed } from "./applying.ts";

export const joiningFeature: Feature = {
  collections: [applications],
  jobs: [expireUnconfirmed],

  async beforeErasure(_register, tx, { body: member }) {
    for (const application of await applicationsAt(tx, member["primary-email"] ?? "")) {
      const { status, applicant } = application.body;
      // Another name may be theirs spelt otherwise, so only one that still waits is spared.
      const isRelatives = status === "pending" && contactKey(applicant) !== contactKey(member);
      if (!isRelatives) await eraseApplication(tx, application);
    }
  },

  async personalData({ records }, { body: member }) {
    const found = (await applicationsOf(records, member)).map(({ body }) => ({
      ...body.applicant,
      message: body.message,
      status: body.status,
      applied: isoTime(body.appliedAt),
    }));
    return found.length === 0 ? {} : { applications: found };
  },
};
