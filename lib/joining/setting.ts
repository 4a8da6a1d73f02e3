import { defineSetting } from "../records/setting.ts";

/** The public form is off until an admin turns it on. */
export const joiningSetting = defineSetting("joining", { enabled: false });
