import type { JSX } from "preact";
import { formatIban } from "../../../lib/formats/bank/iban.ts";
import { localeOf } from "../../../lib/i18n/format.ts";
import * as fees from "../../../lib/register/fees/api.ts";
import type { FeeSettings } from "../../../lib/register/fees/settings_api.ts";
import { Card, Facts } from "../../ui/components.tsx";
import { useSurroundings } from "../../ui/context.ts";
import { Field, Form, Hidden, Select } from "../../ui/forms.tsx";
import { type Fault, type Page, page, type SignedInVisit } from "../../ui/page.ts";
import {
  inCurrency,
  money,
  showInFees,
  typedAmount,
  yearAsked,
  YearLinks,
  yearName,
} from "./parts.tsx";
import { saveYear, YearFields } from "./year_fields.tsx";

const SETTINGS = "/fees/settings";

export const settingsPages: Page[] = [
  page("GET", SETTINGS, ["fees:read"], (visit) => showSettings(visit)),
  // Either route saves the parts that it is sent.
  ...["account", "classes"].map((part) =>
    page("POST", `${SETTINGS}/${part}`, ["fees:write"], save, { onFault: showSettings })
  ),
];

async function showSettings(visit: SignedInVisit, fault?: Fault): Promise<Response> {
  const { t, api, association } = visit;
  const year = yearAsked(visit);
  if (!Number.isInteger(year)) return visit.redirect(SETTINGS);
  const settings = await api.call(fees.readFeeSettings, {});
  const { account, years } = settings;
  const latest = years.findLast((each) => each.year <= year);
  const saved = latest?.year === year ? latest.classes : [];
  const iban = account && formatIban(account.iban);
  const [payee, bic] = [account?.payee ?? association.name, account?.bic];
  // A refused form keeps what was typed, and so also what that is compared with.
  const shownAccount = fault ? visit.form.raw("shownAccount") : [iban, payee, bic].join();
  const mayWrite = visit.may("fees:write");
  const cards = (
    <div class="columns">
      <Card title={t.fees.classesOf({ year: yearName(visit, year) })}>
        {saved.length === 0 && (
          <p class="notice neutral">
            {t.fees.noClasses}{" "}
            {mayWrite && latest && t.fees.copiedFrom({ year: yearName(visit, latest.year) })}
          </p>
        )}
        {mayWrite
          ? <YearFields year={year} latest={latest} />
          : <Facts facts={saved.map(({ name, amount }) => [name, money(visit, amount)])} />}
      </Card>
      <div>
        <Card title={t.fees.bankAccount}>
          {mayWrite
            ? (
              <>
                <Hidden name="shownAccount" value={shownAccount} />
                <Field name="iban" label={t.fees.iban} value={iban} required={Boolean(account)} />
                <Field
                  name="payee"
                  label={t.fees.payee}
                  value={payee}
                />
                <Field name="bic" label={t.fees.bic} hint={t.fees.bicHint} value={bic} />
              </>
            )
            : <Facts facts={[[t.fees.iban, iban ?? "–"], [t.fees.payee, account?.payee]]} />}
        </Card>
        {mayWrite && <OptionsCard settings={settings} />}
      </div>
    </div>
  );
  return showInFees(visit, {
    title: t.fees.settings,
    fault,
    actions: (
      <>
        {mayWrite && account && saved.length > 0 && (
          <a class="button small" href={`/fees/billing?year=${year}`}>
            {t.fees.billYear({ year: yearName(visit, year) })}
          </a>
        )}
        <YearLinks path={SETTINGS} year={year} />
      </>
    ),
    // One form, so that saving one card does not lose what is typed in another.
    body: mayWrite
      ? (
        <Form action={`${SETTINGS}/classes`}>
          <Hidden name="year" value={year} />
          {cards}
          <button type="submit">{t.common.save}</button>
        </Form>
      )
      : cards,
  });
}

function OptionsCard({ settings }: { settings: FeeSettings }): JSX.Element {
  const here = useSurroundings();
  const { t } = here;
  const monthName = new Intl.DateTimeFormat(localeOf(t), { month: "long", timeZone: "UTC" });
  const months = Array.from(
    { length: 12 },
    (_, at) => ({ value: String(at + 1), label: monthName.format(Date.UTC(2000, at)) }),
  );
  return (
    <Card title={t.fees.everyYear}>
      <Select
        name="seasonStart"
        label={t.fees.seasonStart}
        hint={t.fees.beforeBilling}
        options={months}
        value={String(settings.seasonStart)}
      />
      <Field
        name="currency"
        label={t.fees.currency}
        hint={t.fees.beforeBilling}
        value={settings.currency}
        suggestions={["EUR", "SEK", "NOK", "DKK", "GBP", "CHF", "USD"]}
        required
      />
      <Field
        name="tolerance"
        label={inCurrency(here, t.fees.tolerance)}
        hint={t.fees.toleranceHint}
        inputmode="decimal"
        value={typedAmount(t, settings.tolerance)}
      />
      <Field
        name="lapseMonths"
        type="number"
        label={t.fees.lapseMonths}
        hint={t.fees.lapseMonthsHint}
        value={settings.lapseMonths}
        required
      />
    </Card>
  );
}

/** The account is last, as changing it may ask for a new sign-in. */
async function save(visit: SignedInVisit): Promise<Response> {
  const { api, form } = visit;
  if (form.has("currency")) {
    await api.call(fees.changeFeeOptions, {
      seasonStart: Number(form.text("seasonStart")),
      currency: form.text("currency"),
      tolerance: form.text("tolerance"),
      lapseMonths: Number(form.text("lapseMonths")),
    });
  }
  if (form.has("classes.0.name")) await saveYear(visit);
  const [iban, payee, bic] = ["iban", "payee", "bic"].map((name) => form.text(name));
  // An old page must not bring back an account that someone else has replaced since.
  if (form.has("iban") && [iban, payee, bic].join() !== form.raw("shownAccount")) {
    await api.call(fees.setFeeAccount, { iban, payee, bic });
  }
  return visit.redirect(`${SETTINGS}?year=${yearAsked(visit)}`, visit.t.common.saved);
}
