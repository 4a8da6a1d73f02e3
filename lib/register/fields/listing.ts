import type { Actor } from "../core/actor.ts";
import { association } from "../core/association.ts";
import { fieldSettings, plainField } from "../core/member/fields.ts";
import { STANDARD_FIELDS } from "../core/member/member.ts";
import { fieldsHiddenFrom } from "../core/sight.ts";
import type { Records } from "../core/records/records.ts";
import type { Register } from "../core/register.ts";
import { numbering } from "../members/numbers.ts";
import { fieldsInUse, typesInUse } from "../members/roster/in_use.ts";
import type { FieldList, ListedField } from "./api.ts";

export async function listFields(
  { records, features }: Register,
  actor: Actor,
): Promise<FieldList> {
  const seesEveryone = actor.scopes.has("super");
  const hidden = await fieldsHiddenFrom(records, actor);
  const { memberTypes } = await fieldSettings.read(records);
  const hasFixedTypes = memberTypes.length > 0;
  const classes = await Promise.all(features.map((each) => each.feeClasses?.(records) ?? []));
  return {
    fields: (await allFields(records, seesEveryone)).filter(({ name }) => !hidden.includes(name)),
    memberTypes: hasFixedTypes || !seesEveryone ? memberTypes : await typesInUse(records),
    hasFixedTypes,
    seasonStart: (await association.read(records)).seasonStart,
    feeClasses: seesEveryone ? classes.flat() : [],
    automaticNumbers: (await numbering.read(records)).automatic,
  };
}

/** The defined fields, and then the others that the settings name or, if asked, that members have. */
export async function allFields(records: Records, withInUse: boolean): Promise<ListedField[]> {
  const { fields } = await fieldSettings.read(records);
  const { extraFields } = await association.read(records);
  const others = new Set([...extraFields, ...withInUse ? (await fieldsInUse(records)).sort() : []])
    .difference(new Set([...STANDARD_FIELDS, "subject-id", ...fields.map(({ name }) => name)]));
  return [
    ...fields.map((field) => ({ ...field, isDefined: true })),
    ...[...others].map((name) => ({ ...plainField(name), isDefined: false })),
  ];
}
