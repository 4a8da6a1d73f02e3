import assert from "node:assert/strict";
import { listInvoices, readFeeSettings, setFeeAccount } from "../../../lib/register/fees/api.ts";
import { fillWithDemo } from "../../../lib/register/operator/demo.ts";
import { Books } from "../../../scenarios/fees/books.ts";
import { TestRegister } from "../../../scenarios/support/register.ts";

Deno.test("the demo has every common kind of payment, which an auditor sees and cannot change", async () => {
  await using site = await TestRegister.start();
  const links = await fillWithDemo(site.register);
  const payments = await new Books(site.admin).payments({ limit: 100 });
  assert.deepEqual(
    new Set(payments.map(({ status }) => status)),
    new Set(["matched", "partial", "overpaid", "proposed", "unmatched", "credit", "donation"]),
  );
  const member = site.visitor();
  await member.open(links.member);
  assert.match((await member.submit()).html, /Virtual barcode/);

  const { visitor } = await site.person("auditor");
  const [invoice] = (await site.admin.call(listInvoices, { status: "unpaid" })).invoices;
  const proposed = payments.find(({ status }) => status === "proposed");
  for (
    const [path, text] of [
      ["/fees/settings", "FI21 1234"],
      [`/fees/invoices?member=${invoice.member.id}`, `Invoices: ${invoice.member.name}`],
      [`/fees/invoices/${invoice.rf}`, "How to pay"],
      ["/fees/payments", "Match proposed"],
      [`/fees/payments/${proposed.id}`, proposed.payer],
      ["/fees/reminders", "Round 1"],
    ]
  ) {
    const { status, html } = await visitor.open(path);
    assert.equal(status, 200, path);
    assert.ok(html.includes(text), path);
    assert.doesNotMatch(html, /<form method="post" action="\/fees/, path);
  }
});

Deno.test("a faulty address or form gets its cause, and the form keeps what was typed", async () => {
  await using site = await TestRegister.start();
  const { visitor } = await site.person("treasurer");
  for (
    const [path, status] of [
      ["/fees?year=soon", 400],
      ["/fees/invoices?after=%00", 400],
      ["/fees/invoices/1232", 404],
      ["/fees/payments/none/undo", 404],
      ["/fees/reminders?round=9", 400],
    ]
  ) assert.equal((await visitor.open(path)).status, status, path);

  const unready = await visitor.open("/fees/billing");
  assert.equal(unready.url.pathname, "/fees/settings");
  assert.match(unready.html, /before billing/);
  const typed = { "classes.0.name": "Adult", "classes.0.amount": "plenty" };
  const { html } = await visitor.submit(typed, "/fees/settings/classes");
  assert.match(html, /&quot;plenty&quot; is not an amount/);
  assert.match(html, /name="classes.0.amount"[^>]*aria-invalid[^>]*value="plenty"/);

  await visitor.open("/fees/payments/import");
  assert.match((await visitor.submit({}, "/fees/payments/import")).html, /Choose a file first/);
});

Deno.test("the fee settings are saved together, but an account only if it was edited", async () => {
  await using site = await TestRegister.start();
  const { visitor } = await site.person("treasurer");
  const save = (fields) => visitor.submit(fields, "/fees/settings/classes");
  const saved = async () => {
    const { account, years } = await site.admin.call(readFeeSettings, {});
    return [account?.iban, years[0]?.classes[0].amount];
  };
  const [first, second] = ["FI21 1234 5600 0007 85", "FI5810171000000122"];
  const typed = { iban: first, payee: "Club", bic: "", "classes.0.name": "Adult" };
  await visitor.open("/fees/settings");
  await save({ ...typed, "classes.0.amount": "" });
  assert.deepEqual(await saved(), ["FI2112345600000785", undefined]);

  await site.admin.call(setFeeAccount, { iban: second });
  assert.equal((await save({ ...typed, "classes.0.amount": "plenty" })).status, 400);
  await save({ ...typed, "classes.0.amount": "24" });
  assert.deepEqual(await saved(), [second, "24.00"]);
});
