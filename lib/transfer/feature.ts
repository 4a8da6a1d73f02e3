import type { Feature } from "../register/feature.ts";

export const transferFeature: Feature = { collections: [] };
