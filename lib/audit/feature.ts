import type { Feature } from "../register/feature.ts";
import { accessLog } from "./log.ts";

export const auditFeature: Feature = { collections: [accessLog] };
