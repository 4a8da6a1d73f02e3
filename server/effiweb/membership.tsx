import type { JSX } from "preact";
import type { Member } from "../../lib/members/member.ts";
import { Card } from "../pages/components.tsx";
import { useSurroundings } from "../pages/context.ts";
import { type Page, page, type SignedInVisit } from "../pages/page.ts";
import { copyButtons } from "./fees/how_to_pay.tsx";
import { ownInvoiceCards } from "./fees/own_invoices.tsx";
import { MemberDetails, Standing, YearsPaid } from "./member_parts.tsx";

export const membershipPages: Page[] = [page("GET", "/", ["show"], showMembership)];

async function showMembership(visit: SignedInVisit): Promise<Response> {
  const { t, me: { member } } = visit;
  const { toPay, others } = await ownInvoiceCards(visit);
  return visit.show({
    title: t.navigation.membership,
    script: toPay.length > 0 ? copyButtons.path : undefined,
    body: (
      <>
        {toPay}
        <div class="columns">
          <div>
            <MembershipCard member={member} now={visit.register.now()} />
            <Card title={t.fields["years-paid"]}>
              <YearsPaid member={member} />
            </Card>
            {others}
          </div>
          <Card title={t.membership.details}>
            <MemberDetails member={member} />
            <a class="button secondary" href="/account">{t.membership.edit}</a>
          </Card>
        </div>
      </>
    ),
  });
}

function MembershipCard({ member, now }: { member: Member; now: number }): JSX.Element {
  const { t, siteName } = useSurroundings();
  const { fullname, joined, "member-number": number } = member;
  const facts = [
    number && t.membership.number(String(number)),
    joined && t.membership.since(joined.slice(0, 4)),
  ];
  return (
    <section class="membership">
      <p>{siteName}</p>
      <h2>{fullname}</h2>
      <p>{facts.filter(Boolean).join(" · ")}</p>
      <Standing member={member} now={now} />
    </section>
  );
}
