/**
 * Kills Muck with SIGKILL 200 times, each at a random moment while 12 clients create, update and
 * delete, and checks every acknowledged write after each restart and again at the end.
 */
import { crashRounds } from "../muck/crash_rounds.ts";
import { reportTarget } from "./report.ts";

const ROUNDS = 200;

const { acknowledged, lost } = await crashRounds(ROUNDS);
console.log(`${acknowledged} writes were acknowledged in ${ROUNDS} rounds`);
reportTarget("acknowledged writes lost", lost.length, { atMost: 0 });
