import { temporaryFolder } from "../support/effitool.ts";
import { copyCheckout, exercise, offline, succeed } from "./installed.ts";

const DENO = Deno.execPath();

Deno.test("the bundles run with no checkout and no network", async () => {
  await using folder = await temporaryFolder();
  const checkout = copyCheckout(folder.path);
  await succeed([DENO, "task", "bundle", `${folder.path}/dist`], checkout);
  await Deno.remove(checkout, { recursive: true });
  const bundle = (name) => [DENO, "run", "-A", `${folder.path}/dist/${name}.js`];
  await exercise(
    bundle("effitool"),
    `${folder.path}/work`,
    await offline(folder.path),
    bundle("server"),
  );
});

Deno.test("the install task gives an effitool that outlives its clone", async () => {
  await using folder = await temporaryFolder();
  const checkout = copyCheckout(folder.path);
  await succeed([DENO, "task", "install", "--root", `${folder.path}/home`], checkout);
  await Deno.remove(checkout, { recursive: true });
  const env = {
    ...await offline(folder.path),
    PATH: `${DENO.replace(/\/deno$/, "")}:${Deno.env.get("PATH")}`,
  };
  await exercise([`${folder.path}/home/bin/effitool`], `${folder.path}/work`, env);
});
