import type { Feature } from "../register/feature.ts";
import { chain, sealEntries, unsealed } from "./chain.ts";
import { crowdParts } from "./crowds.ts";
import { purposes } from "./purposes.ts";
import { allEntriesAbout } from "./reading.ts";

export const auditFeature: Feature = {
  collections: [chain, crowdParts, purposes, unsealed],
  jobs: [sealEntries],
  personalData: async ({ records }, { owner }) => ({
    "access-log": await allEntriesAbout(records, owner),
  }),
};
