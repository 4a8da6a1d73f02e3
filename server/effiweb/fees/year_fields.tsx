/** A year's classes and rules. What most associations do without is folded away. */
import type { JSX } from "preact";
import {
  type FeeYearView,
  LATE_RULES,
  setFeeClasses,
  type YearOrder,
} from "../../../lib/register/fees/settings_api.ts";
import { useSurroundings } from "../../ui/context.ts";
import { Checkbox, Choices, Field, Hidden } from "../../ui/forms.tsx";
import { HiddenValues } from "../../ui/member_filter.tsx";
import type { SignedInVisit } from "../../ui/page.ts";
import { inCurrency, typedAmount, yearAsked } from "./parts.tsx";

const BLANK_ROWS = 2;

type TypedClass = NonNullable<YearOrder["classes"]>[number];

/** `latest` is the year's own fees, or else the last that were set before it. */
export function YearFields({ year, latest }: { year: number; latest?: FeeYearView }): JSX.Element {
  const here = useSurroundings();
  const { t, refused } = here;
  const {
    classes = [{ name: t.fees.usualClass, amount: "" }],
    householdMax = "",
    joiningFee = "",
    late,
  } = latest ?? {};
  const rows: TypedClass[] = [...classes, ...Array(BLANK_ROWS).fill({ name: "", amount: "" })];
  const from = late?.from && parseInt(late.from) + year - latest!.year + late.from.slice(4);
  const labelOf = (at: number): string =>
    at === 0 ? t.fees.defaultClass : t.fees.classNumber({ number: at + 1 });
  const faulty = refused?.fault.field ?? "";
  return (
    <>
      {!latest && <Hidden name="optional" value="classes" />}
      <p class="muted">{t.fees.classesHint}</p>
      {rows.map(({ name, amount }, at) => (
        <div key={at} class="fee-class">
          <Field name={`classes.${at}.name`} label={labelOf(at)} value={name} />
          <Field
            name={`classes.${at}.amount`}
            label={inCurrency(here, t.fees.fee)}
            inputmode="decimal"
            value={typedAmount(t, amount)}
          />
        </div>
      ))}
      <details
        class="field"
        open={rows.some(({ fromAge, toAge, forLife }) =>
          (fromAge ?? toAge ?? forLife) !== undefined
        ) || /Age$/.test(faulty)}
      >
        <summary>{t.fees.byAge}</summary>
        <p class="muted">{t.fees.byAgeHint}</p>
        {rows.map(({ name, fromAge, toAge, forLife }, at) =>
          at > 0 && (
            <fieldset key={at} class="field">
              <legend>{name || labelOf(at)}</legend>
              <div class="row">
                <Field
                  name={`classes.${at}.fromAge`}
                  type="number"
                  label={t.fees.fromAge}
                  value={fromAge}
                />
                <Field
                  name={`classes.${at}.toAge`}
                  type="number"
                  label={t.fees.toAge}
                  value={toAge}
                />
                <Checkbox name={`classes.${at}.forLife`} label={t.fees.forLife} checked={forLife} />
              </div>
            </fieldset>
          )
        )}
        <HiddenValues
          values={{ "classes.0.fromAge": rows[0].fromAge, "classes.0.toAge": rows[0].toAge }}
        />
      </details>
      <details
        class="field"
        open={Boolean(householdMax || joiningFee || late) ||
          /^(?:late|household|joining)/.test(faulty)}
      >
        <summary>{t.fees.moreRules}</summary>
        <Field
          name="householdMax"
          label={inCurrency(here, t.fees.householdMax)}
          hint={t.fees.householdMaxHint}
          inputmode="decimal"
          value={typedAmount(t, householdMax)}
        />
        <Field
          name="joiningFee"
          label={inCurrency(here, t.fees.joiningFee)}
          inputmode="decimal"
          value={typedAmount(t, joiningFee)}
        />
        <Choices
          name="late.rule"
          label={t.fees.lateRule}
          options={LATE_RULES.map((value) => ({ value, label: t.fees[`late:${value}`] }))}
          chosen={[late?.rule ?? "full"]}
        />
        <div class="row">
          <Field name="late.from" type="date" label={t.fees.lateFrom} value={from} />
          <Field
            name="late.fee"
            label={t.fees.lateFee}
            value={typedAmount(t, late?.fee ?? "50%")}
          />
        </div>
      </details>
    </>
  );
}

export async function saveYear(visit: SignedInVisit): Promise<void> {
  const { form } = visit;
  const classes: TypedClass[] = [];
  for (let at = 0; form.has(`classes.${at}.name`); at++) {
    const { name, amount = "", fromAge, toAge, forLife } = form.startingWith(`classes.${at}.`);
    const [from, to] = [fromAge, toAge].map((age) => age ? Number(age) : undefined);
    classes.push({ name, amount, fromAge: from, toAge: to, forLife: forLife ? true : undefined });
  }
  const { rule = "full", from, fee } = form.startingWith("late.");
  // The account may be saved before any fees are known.
  if (form.has("optional") && classes.every(({ amount }) => !amount)) return;
  await visit.api.call(setFeeClasses, {
    year: yearAsked(visit),
    classes,
    householdMax: form.text("householdMax"),
    joiningFee: form.text("joiningFee"),
    late: { rule: rule as typeof LATE_RULES[number], from: from || undefined, fee },
  });
}
