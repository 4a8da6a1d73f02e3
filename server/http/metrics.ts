import process from "node:process";
import type { Exchange } from "./observe.ts";

export const METRICS_CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

const BUCKET_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

interface Series {
  statuses: Map<number, number>;
  /** The requests that fell in each bucket, and last those slower than all. */
  buckets: number[];
  seconds: number;
}

/** A value that is read when the page is made. */
export interface Gauge {
  name: string;
  help: string;
  value: number;
}

/** Counts and times requests, and writes them in the text format of Prometheus. */
export class Metrics {
  readonly #prefix: string;
  readonly #routes = new Map<string, Map<string, Series>>();
  readonly #startedAt = Date.now() / 1000;

  /** `prefix` starts the name of each metric but the process's own. */
  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  readonly record = ({ method, route, status, milliseconds }: Exchange): void => {
    const series = this.#routes.getOrInsertComputed(route, () => new Map())
      .getOrInsertComputed(method, newSeries);
    const seconds = milliseconds / 1000;
    series.statuses.set(status, (series.statuses.get(status) ?? 0) + 1);
    series.buckets[BUCKET_SECONDS.findLastIndex((bound) => bound < seconds) + 1]++;
    series.seconds += seconds;
  };

  render(gauges: Gauge[] = []): string {
    const total = `${this.#prefix}_http_requests_total`;
    const duration = `${this.#prefix}_http_request_duration_seconds`;
    const totals = heading(total, "counter", "Requests answered.");
    const durations = heading(duration, "histogram", "Time taken to answer a request.");
    for (const [route, methods] of this.#routes) {
      for (const [method, { statuses, buckets, seconds }] of methods) {
        const labels = `method=${JSON.stringify(method)},route=${JSON.stringify(route)}`;
        for (const [status, n] of statuses) {
          totals.push(`${total}{${labels},status="${status}"} ${n}`);
        }
        let count = 0;
        buckets.forEach((n, at) => {
          const bound = BUCKET_SECONDS[at] ?? "+Inf";
          durations.push(`${duration}_bucket{${labels},le="${bound}"} ${count += n}`);
        });
        durations.push(`${duration}_sum{${labels}} ${seconds}`);
        durations.push(`${duration}_count{${labels}} ${count}`);
      }
    }
    const levels = [
      ...gauges.map((gauge) => ({ ...gauge, name: `${this.#prefix}_${gauge.name}` })),
      {
        name: "process_resident_memory_bytes",
        help: "Resident memory.",
        value: process.memoryUsage().rss,
      },
      { name: "process_start_time_seconds", help: "When it started.", value: this.#startedAt },
    ].flatMap(({ name, help, value }) => [...heading(name, "gauge", help), `${name} ${value}`]);
    return [...totals, ...durations, ...levels, ""].join("\n");
  }
}

function newSeries(): Series {
  return { statuses: new Map(), buckets: Array(BUCKET_SECONDS.length + 1).fill(0), seconds: 0 };
}

function heading(name: string, type: string, help: string): string[] {
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`];
}
