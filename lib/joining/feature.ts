import type { Feature } from "../register/feature.ts";
import { applications } from "./applications.ts";

export const joiningFeature: Feature = { collections: [applications] };
