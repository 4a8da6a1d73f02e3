import type { Feature } from "../register/feature.ts";
import { formerAddresses } from "./former_addresses.ts";

export const privacyFeature: Feature = { collections: [formerAddresses] };
