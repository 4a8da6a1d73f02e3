import type { IncomingMessage, RequestListener } from "node:http";

/** All that logs and metrics learn of a request. None of it is personal. */
export interface Exchange {
  /** The HTTP method. */
  method: string;
  /** The name of the route, and never the path as it was sent, which may hold a secret. */
  route: string;
  /** The status of the answer. */
  status: number;
  /** How long the answer took. */
  milliseconds: number;
}

/** Tells `observers` of each request that `handler` answers. `routeOf` has few possible values. */
export function observed(
  handler: RequestListener,
  routeOf: (request: IncomingMessage) => string,
  observers: ((exchange: Exchange) => void)[],
): RequestListener {
  return (request, response) => {
    const start = performance.now();
    response.on("finish", () => {
      const exchange = {
        method: request.method ?? "",
        route: routeOf(request),
        status: response.statusCode,
        milliseconds: performance.now() - start,
      };
      for (const observe of observers) observe(exchange);
    });
    handler(request, response);
  };
}

/** The path of a request, without its query. */
export function pathOf({ url = "" }: IncomingMessage): string {
  const query = url.indexOf("?");
  return query < 0 ? url : url.slice(0, query);
}
