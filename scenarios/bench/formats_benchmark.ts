/**
 * Member and bank files at 10,000 and 100,000 rows, with no database.
 *
 * Each job runs in a process of its own, once at 1,000 rows to warm up and then at the size to
 * measure. It reports its time, the longest that it held the event loop, and the peak memory of the
 * whole process. Members have 12 fields; an export's memory includes the members themselves.
 */
import { camtFile } from "../../fixtures/bank/camt.ts";
import { readStatement } from "../../lib/bank/read.ts";
import { reconcile } from "../../lib/bank/reconcile.ts";
import { makeReference } from "../../lib/bank/reference.ts";
import { standingsOf } from "../../lib/bank/standing.ts";
import { planImport } from "../../lib/members/sheet/plan.ts";
import { readMemberSheet } from "../../lib/members/sheet/read.ts";
import { type RegisteredMember, writeMemberSheet } from "../../lib/members/sheet/write.ts";
import { readTable } from "../../lib/tables/read.ts";
import type { TableFormat } from "../../lib/tables/table.ts";
import { peakMegabytes, reportTarget, secondsOf } from "./report.ts";

interface Figures {
  seconds: number;
  stallMs: number;
  megabytes: number;
}

const WARM_UP = 1000;
const SIZES = [10_000, 100_000];
const FORMATS: TableFormat[] = ["csv", "xlsx", "json"];

function members(count: number): RegisteredMember[] {
  return Array.from({ length: count }, (_, number) => ({
    id: String(number).padStart(32, "a"),
    member: {
      "fullname": `Äijä Esimerkki ${number}`,
      "member-number": String(number),
      "primary-email": `member${number}@example.org`,
      "phone": `+358 40 ${number}`,
      "address": `Mallikatu ${number}\n00100 Helsinki`,
      "domicile": "Hämeenlinna",
      "language": "fi",
      "member-type": "ordinary",
      "fee-class": "full",
      "joined": "2020-02-01",
      "years-paid": [2024, 2025],
      "instrument": "viulu",
    },
  }));
}

function statement(count: number): Uint8Array {
  return camtFile([Array.from({ length: count }, (_, number) => ({
    date: "2026-01-13",
    amount: "24.00",
    reference: makeReference(1000 + number),
    payer: `ÄIJÄ ESIMERKKI ${number}`,
    id: `20260113${String(number).padStart(12, "0")}`,
  }))]);
}

/** Each job gets its input ready, and returns the work to measure. Exports make the later inputs. */
const JOBS: Record<string, (file: string, size: number) => () => Promise<unknown>> = {
  "export": (file, size) => {
    const register = members(size);
    const format = file.split(".").at(-1) as TableFormat;
    return async () => await Deno.writeFile(file, await writeMemberSheet(register, format));
  },
  "read table": (file) => async () => await readTable(await Deno.readFile(file)),
  "plan import": (file) => async () =>
    await planImport(await readMemberSheet(await Deno.readFile(file)), []),
  "plan second import": (file, size) => {
    const register = members(size);
    return async () => await planImport(await readMemberSheet(await Deno.readFile(file)), register);
  },
  "read statement": (file) => async () => await readStatement(await Deno.readFile(file)),
  "book statement twice": (file) => async () => {
    const { transactions } = await readStatement(await Deno.readFile(file));
    const bookings = (await reconcile([], transactions)).added.map(({ booking }) => booking);
    await reconcile(bookings, transactions);
    await standingsOf(bookings);
  },
};

async function measure(
  job: string,
  folder: string,
  format: string,
  size: number,
): Promise<Figures> {
  await JOBS[job](`${folder}/${WARM_UP}.${format}`, WARM_UP)();
  const work = JOBS[job](`${folder}/${size}.${format}`, size);
  let [lastTurn, stallMs] = [performance.now(), 0];
  const noteTurn = () => {
    stallMs = Math.max(stallMs, performance.now() - lastTurn);
    lastTurn = performance.now();
  };
  const timer = setInterval(noteTurn, 1);
  const seconds = await secondsOf(work);
  noteTurn();
  clearInterval(timer);
  return { seconds, stallMs, megabytes: peakMegabytes(Deno.pid) };
}

async function compare(job: string, folder: string, format: string): Promise<void> {
  const [small, large] = SIZES.map((size): Figures => {
    const args = ["run", "-A", import.meta.url, job, folder, format, String(size)];
    const { stdout } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).outputSync();
    return JSON.parse(new TextDecoder().decode(stdout));
  });
  const { size } = await Deno.stat(`${folder}/${SIZES[1]}.${format}`);
  const figures = `${large.seconds.toFixed(1)} s, longest stall ${large.stallMs.toFixed(0)} ms, ` +
    `peak ${large.megabytes.toFixed(0)} MB, file ${(size / 1e6).toFixed(0)} MB`;
  reportTarget(`${job}, ${format} (${figures}), times 10,000`, large.seconds / small.seconds, {
    atMost: 12,
  });
}

if (Deno.args.length > 0) {
  const [job, folder, format, size] = Deno.args;
  console.log(JSON.stringify(await measure(job, folder, format, Number(size))));
} else {
  const folder = await Deno.makeTempDir();
  try {
    for (const format of FORMATS) {
      for (const job of ["export", "read table", "plan import"]) await compare(job, folder, format);
    }
    await compare("plan second import", folder, "csv");
    for (const size of [WARM_UP, ...SIZES]) {
      await Deno.writeFile(`${folder}/${size}.xml`, statement(size));
    }
    for (const job of ["read statement", "book statement twice"]) await compare(job, folder, "xml");
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
