import type { Feature } from "../register/feature.ts";

export const privacyFeature: Feature = { collections: [] };
