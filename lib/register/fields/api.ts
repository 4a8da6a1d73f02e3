import { z } from "zod";
import { endpoint, nothing } from "../core/endpoint.ts";
import { fieldName, fieldSchema } from "../core/member/fields.ts";

const listedField = fieldSchema.extend({
  name: z.string(),
  /** False for one that members merely have, as an import leaves it. It takes any value. */
  isDefined: z.boolean(),
});

export type ListedField = z.infer<typeof listedField>;

export const listFields = endpoint({
  method: "GET",
  path: "/api/fields",
  summary: "List the association's own fields that the caller may read, and what members can be",
  scopes: [],
  input: nothing,
  output: z.object({
    fields: z.array(listedField),
    memberTypes: z.array(z.string()),
    /** Whether a member must be of one of the types. If not, they are the ones in use. */
    hasFixedTypes: z.boolean(),
    feeClasses: z.array(z.string()),
    automaticNumbers: z.boolean(),
    /** The fee year's first month. If it is not 1, "2026–27" in `years-paid` is one year. */
    seasonStart: z.int(),
  }),
});

export type FieldList = z.infer<typeof listFields.output>;

export const saveField = endpoint({
  method: "PUT",
  path: "/api/field",
  summary: "Define a field, or change what is given of it. A new type converts members' values",
  scopes: ["manage", "update", "super"],
  input: fieldSchema.partial().extend({
    name: fieldName,
    isNew: z.boolean().optional().describe("Refuses a field that is defined already"),
  }),
  output: z.object({ field: fieldSchema, converted: z.int() }),
});

export type FieldChanges = z.infer<typeof saveField.input>;

export const removeField = endpoint({
  method: "DELETE",
  path: "/api/field",
  summary: "Remove a field. Members' values of it are erased, and that must be asked for",
  scopes: ["manage", "update", "super"],
  input: z.strictObject({ name: z.string().max(300), eraseValues: z.boolean().default(false) }),
  output: z.object({ erased: z.int() }),
});

export const changeFieldOptions = endpoint({
  method: "PUT",
  path: "/api/fields/options",
  summary: "Set the list of member types, or whether new members are given numbers",
  scopes: ["manage", "super"],
  input: z.strictObject({
    memberTypes: z.array(fieldName).max(200).optional(),
    automaticNumbers: z.boolean().optional(),
  }),
  output: nothing,
});
