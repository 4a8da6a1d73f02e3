import { z } from "zod";
import { associationSchema } from "../register/association.ts";
import { endpoint, nothing } from "./endpoint.ts";

export const readSettings = endpoint({
  method: "GET",
  path: "/api/settings",
  summary: "Show the association's name, language and extra fields",
  scopes: ["manage"],
  input: nothing,
  output: associationSchema,
});

export const changeSettings = endpoint({
  method: "PUT",
  path: "/api/settings",
  summary: "Change the given settings of the association",
  scopes: ["manage"],
  input: associationSchema.partial().strict(),
  output: associationSchema,
});

export const readStatistics = endpoint({
  method: "GET",
  path: "/api/statistics",
  summary: "Count the members and the payers, now and by year",
  scopes: ["show", "super"],
  input: nothing,
  output: z.object({
    year: z.int(),
    total: z.int(),
    current: z.int(),
    paid: z.int(),
    unpaid: z.int(),
    joined: z.int(),
    years: z.array(z.object({ year: z.int(), members: z.int(), payers: z.int() })),
    types: z.array(z.object({ type: z.string(), members: z.int() })),
  }),
});
