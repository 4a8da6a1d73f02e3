import type { Feature } from "../register/feature.ts";

export const feesFeature: Feature = { collections: [] };
