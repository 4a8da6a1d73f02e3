/** Rewrites the same rows in one large commit after another, and prints each that is acknowledged. */
import { openStorage } from "../../lib/muck/open_storage.ts";
import { manyPuts } from "./engines.ts";

const [location, rows] = Deno.args;
const storage = await openStorage(location);
for (let generation = 1; generation <= 1000; generation++) {
  const revision = String(generation);
  await storage.commit(manyPuts(Number(rows), (n) => ({
    revision,
    keys: [{ index: "email", key: `${revision}-${n}`, unique: true }],
  })));
  console.log(revision);
}
await storage.close();
