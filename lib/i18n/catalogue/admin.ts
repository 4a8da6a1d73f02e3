import { say } from "../say.ts";

export const admin = {
  scopeNotOfRole: say(
    (scope: string, role: string) => `The role "${role}" does not have the operation "${scope}"`,
    (scope, role) => `Roolilla "${role}" ei ole oikeutta "${scope}"`,
  ),
};
