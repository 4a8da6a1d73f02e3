/** How long `effitool --help` takes beside `deno eval 0`: medians of 30 runs each, taken in turn. */
import { EFFITOOL, run } from "../support/effitool.ts";
import { percentile, reportTarget, secondsOf } from "./report.ts";

const ROUNDS = 30;

const commands = [[Deno.execPath(), "eval", "0"], [...EFFITOOL, "--help"]];
const samples = commands.map((): number[] => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, command] of commands.entries()) {
    samples[index].push(await secondsOf(() => run(command, { cwd: "/" })));
  }
}
const [bare, help] = samples.map((times) => percentile(times, 0.5) * 1000);
console.log(`deno eval 0: ${bare.toFixed(0)} ms; effitool --help: ${help.toFixed(0)} ms`);
reportTarget("effitool --help over deno eval 0", help / bare, { atMost: 3 });
