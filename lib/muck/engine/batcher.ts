import { setImmediate, setTimeout } from "node:timers/promises";

const POLL_EVERY_MS = 25;
let nextPoll = 0;

/** Deno polls no sockets along a chain of immediates, so now and then this waits for a timer. */
function nextTurn(): Promise<void> {
  if (performance.now() < nextPoll) return setImmediate();
  return setTimeout(0).then(() => void (nextPoll = performance.now() + POLL_EVERY_MS));
}

interface Waiting<In, Out> {
  item: In;
  resolve(result: Out): void;
  reject(error: unknown): void;
}

/**
 * Gathers the items that arrive in one turn of the event loop, or while an earlier batch is under
 * way, and runs them together. `run` answers each item, with an `Error` for one that failed.
 */
export class Batcher<In, Out> {
  readonly #run: (items: In[]) => Promise<(Out | Error)[]>;
  readonly #weigh: (item: In) => number;
  readonly #waiting: Waiting<In, Out>[] = [];
  #running = false;

  /** `weigh` gives the share of a full batch that an item takes. */
  constructor(run: (items: In[]) => Promise<(Out | Error)[]>, weigh: (item: In) => number) {
    this.#run = run;
    this.#weigh = weigh;
  }

  add(item: In): Promise<Out> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ item, resolve, reject });
      if (!this.#running) this.#drain();
    });
  }

  async #drain(): Promise<void> {
    this.#running = true;
    while (this.#waiting.length > 0) {
      await nextTurn();
      const batch = this.#take();
      try {
        const results = await this.#run(batch.map(({ item }) => item));
        results.forEach((result, at) => {
          if (result instanceof Error) batch[at].reject(result);
          else batch[at].resolve(result);
        });
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.#running = false;
  }

  #take(): Waiting<In, Out>[] {
    let count = 0;
    for (let weight = 0; count < this.#waiting.length && weight < 1; count++) {
      weight += this.#weigh(this.#waiting[count].item);
    }
    return this.#waiting.splice(0, count);
  }
}
