/**
 * Muck's speed requirement. 100 clients, each with its own connection and RS256 token, create 1,000
 * objects each, then read each back and check it, then delete each. The load comes from a second
 * process. Muck runs as `effitool muck serve` does by default: every write is synced before it is
 * answered, and every request is logged.
 *
 * The yardstick, an empty `node:http` handler, gets the same requests just before and just after,
 * and the two rates are averaged. The median of three such rounds counts. pouchdb-server, which is
 * installed with npm into a temporary folder, is compared on 250 objects for each client.
 * PostgreSQL runs on the same machine, with its default settings. Linux only.
 */
import { POSTGRES, startPostgres } from "../support/postgres.ts";
import { type Run, runEmpty, runMuck, runPouchdb } from "./muck/contenders.ts";
import { reportTarget } from "./report.ts";

const ROUNDS = 3;
const OBJECTS = 1000;
const OBJECTS_FOR_POUCHDB = 250;

function show(name: string, run: Run): Run {
  const { seconds, rate, megabytes, phases } = run;
  console.log(
    `${name}: ${seconds.toFixed(1)} s, ${rate.toFixed(0)} requests/s, ${megabytes.toFixed(0)} MB`,
  );
  for (const { name, seconds, p50, p99 } of phases) {
    console.log(
      `  ${name.padEnd(6)} ${seconds.toFixed(1)} s, p50 ${p50.toFixed(1)} ms, p99 ${
        p99.toFixed(1)
      } ms`,
    );
  }
  return run;
}

const rounds: { run: Run; share: number }[] = [];
let before = show("Empty handler", await runEmpty(OBJECTS));
while (rounds.length < ROUNDS) {
  const run = show("Muck on SQLite", await runMuck(OBJECTS));
  const after = show("Empty handler", await runEmpty(OBJECTS));
  rounds.push({ run, share: run.rate * 2 / (before.rate + after.rate) });
  before = after;
}
console.log(`Shares of the rounds: ${rounds.map(({ share }) => share.toFixed(2)).join(", ")}`);
const { run: sqlite, share } = rounds.sort((a, b) => a.share - b.share)[(ROUNDS - 1) / 2];
reportTarget("seconds for the workload", sqlite.seconds, { atMost: 600 });
reportTarget("share of the empty handler's rate", share, { atLeast: 0.4 });
const megabytes = Math.max(...rounds.map(({ run }) => run.megabytes));
reportTarget("peak resident megabytes", megabytes, { atMost: 300 });
const reading = sqlite.phases.find(({ name }) => name === "read")!;
reportTarget("megabytes read from disk while reading", reading.bytesFromDisk / 1e6, {
  atMost: 0.1,
});

if (POSTGRES) {
  await using postgres = await startPostgres({ durable: true });
  const run = show("Muck on PostgreSQL", await runMuck(OBJECTS, ["--database", postgres.url]));
  reportTarget("seconds for the workload on PostgreSQL", run.seconds, { atMost: 600 });
} else {
  console.log("Muck on PostgreSQL: not measured, as PostgreSQL is not installed");
}

const pouchdb = show("pouchdb-server, fewer objects", await runPouchdb(OBJECTS_FOR_POUCHDB));
const fewer = show("Muck on SQLite, fewer objects", await runMuck(OBJECTS_FOR_POUCHDB));
reportTarget("times the rate of pouchdb-server", fewer.rate / pouchdb.rate, { atLeast: 15 });
