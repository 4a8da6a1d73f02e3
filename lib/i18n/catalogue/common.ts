import { say } from "../say.ts";

export const common = {
  save: say("Save", "Tallenna"),
};
