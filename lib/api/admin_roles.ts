import { z } from "zod";
import { ROLES, SCOPES } from "../auth/scopes.ts";
import { endpoint, nothing } from "./endpoint.ts";
import { memberRecord } from "./members.ts";

export const recordId = z.string().regex(/^[\w-]{1,64}$/);

const allowance = z.strictObject({
  role: z.enum(ROLES),
  /** Only these of the role's operations. */
  scopes: z.array(z.enum(SCOPES)).optional(),
});

export const listRoles = endpoint({
  method: "GET",
  path: "/api/roles",
  summary: "List the people who have a role",
  scopes: ["manage"],
  input: nothing,
  output: z.object({
    people: z.array(
      allowance.extend({ id: z.string(), fullname: z.string(), email: z.string().optional() }),
    ),
  }),
});

export const readRole = endpoint({
  method: "GET",
  path: "/api/role",
  summary: "Show a member with their role",
  scopes: ["show", "super"],
  input: z.strictObject({ id: recordId }),
  output: memberRecord.extend(allowance.shape),
});

export const grantRole = endpoint({
  method: "PUT",
  path: "/api/role",
  summary: 'Give a member a role, or take theirs away with the role "member"',
  scopes: ["manage", "super"],
  input: allowance.extend({ id: recordId }),
  output: nothing,
});
