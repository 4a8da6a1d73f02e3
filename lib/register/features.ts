import { auditFeature } from "../audit/feature.ts";
import { authFeature } from "../auth/feature.ts";
import { feesFeature } from "../fees/feature.ts";
import { joiningFeature } from "../joining/feature.ts";
import { mailFeature } from "../mail/feature.ts";
import { membersFeature } from "../members/feature.ts";
import { privacyFeature } from "../privacy/feature.ts";
import { transferFeature } from "../transfer/feature.ts";
import type { Feature } from "./feature.ts";

export const FEATURES: readonly Feature[] = [
  membersFeature,
  authFeature,
  mailFeature,
  auditFeature,
  feesFeature,
  joiningFeature,
  privacyFeature,
  transferFeature,
];
