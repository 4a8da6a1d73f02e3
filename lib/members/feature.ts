import type { Feature } from "../register/feature.ts";
import { members } from "./collection.ts";
import { erasures, finishErasures } from "./erasure.ts";

export const membersFeature: Feature = {
  collections: [members, erasures],
  jobs: [finishErasures],
  personalData: (_register, { body }) => Promise.resolve({ member: body }),
};
