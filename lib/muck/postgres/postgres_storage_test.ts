import assert from "node:assert/strict";
import { put } from "../../../scenarios/muck/engines.ts";
import { POSTGRES, runSql, startPostgres } from "../../../scenarios/support/postgres.ts";
import { testNeeding } from "../../../scenarios/support/programs.ts";
import { openStorage } from "../open_storage.ts";

testNeeding({ postgres: POSTGRES }, "opening a PostgreSQL store", async (t) => {
  await using postgres = await startPostgres();
  const { url } = postgres;

  await t.step("works from several processes at once on an empty database", async () => {
    const stores = await Promise.all([1, 2, 3, 4].map(() => openStorage(url)));
    await Promise.all(stores.map((storage, n) => storage.commit([put(`${n}`)])));
    assert.equal(await stores[0].count("things"), 4);
    await Promise.all(stores.map((storage) => storage.close()));
  });

  await t.step("leaves a newer one untouched", async () => {
    await runSql(url, "UPDATE muck_schema SET version = 999");
    await assert.rejects(openStorage(url), { code: "store_too_new" });
    assert.deepEqual(await runSql(url, "SELECT * FROM muck_schema"), [{ version: 999 }]);
  });

  await t.step("refuses an encoding that cannot hold every name", async () => {
    await runSql(url, "CREATE DATABASE old ENCODING 'LATIN1' TEMPLATE template0");
    await assert.rejects(openStorage(new URL("/old", url).href), /encoding is LATIN1/);
  });

  await t.step("fails in one line that has no password", async () => {
    await postgres.halt();
    const error = await openStorage(url.replace("@", ":hunter2@")).catch((error) => error);
    assert.match(
      error.message,
      /^Cannot open the store "postgres:\/\/127.0.0.1:\d+\/\w+": .*REFUSED.*$/,
    );
    assert.doesNotMatch(error.message, /hunter2/);
  });
});
