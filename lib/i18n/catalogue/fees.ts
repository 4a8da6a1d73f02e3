import { say } from "../say.ts";

export const fees = {
  noSuchInvoice: say("No invoice has this reference number", "Viitenumerolla ei löydy laskua"),
  noSuchPayment: say("There is no such payment", "Maksua ei löydy"),
};
