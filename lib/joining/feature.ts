import type { Feature } from "../register/feature.ts";

export const joiningFeature: Feature = { collections: [] };
