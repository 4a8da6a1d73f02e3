/** Runs every `*_benchmark.ts` in this folder, or those named, each in a process of its own. */

const SUFFIX = "_benchmark.ts";
const folder = new URL(".", import.meta.url);
const known = [...Deno.readDirSync(folder)]
  .filter(({ name }) => name.endsWith(SUFFIX))
  .map(({ name }) => name.slice(0, -SUFFIX.length))
  .sort();

const unknown = Deno.args.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}": choose from ${known.join(", ")}`);
  Deno.exit(2);
}

for (const name of Deno.args.length > 0 ? Deno.args : known) {
  console.log(`\n== ${name} ==`);
  const script = new URL(name + SUFFIX, folder).href;
  const { success } = await new Deno.Command(Deno.execPath(), { args: ["run", "-A", script] })
    .spawn().status;
  if (!success) Deno.exitCode = 1;
}
