import { searchJsonSchema } from "../../lib/muck/search.ts";

const TEXT = { type: "string" };
const REFUSALS = {
  400: "A header is missing, or the body is not valid.",
  401: "The token is missing or not valid.",
  403: "The token lacks the operation's scope.",
  404: "There is no such resource, or it is another's.",
  409: "The revision is not the current one.",
  413: "The body is over the limit.",
  "5XX": "The database or the signing keys are out of reach (503), or the disk is full (507).",
};

const STAMP = {
  "Muck-Id": { description: "The id of the resource.", required: true, schema: TEXT },
  "Muck-Revision": { description: "Its current revision.", required: true, schema: TEXT },
};

interface Operation {
  id: string;
  summary: string;
  /** The scopes that the token needs. Absent where no token is needed. */
  scopes?: string[];
  parameters?: object[];
  body?: string;
  status?: number;
  answer: object;
  refusals?: (keyof typeof REFUSALS)[];
}

/** The OpenAPI 3.1 document of Muck's HTTP API. */
export function muckOpenApi(): Record<string, unknown> {
  const id = { name: "Muck-Id", in: "header", ...STAMP["Muck-Id"] };
  const revision = { name: "Muck-Revision", in: "header", ...STAMP["Muck-Revision"] };
  const search = {
    summary: "Find the ids of the matching resources that the token reaches, in order",
    scopes: ["show"],
    body: "Search",
    answer: { content: contentOf("SearchResult") },
    refusals: [400, 413],
  } satisfies Partial<Operation>;
  const paths: Record<string, Record<string, Operation>> = {
    "/res": {
      post: {
        id: "create",
        summary: "Store an object as the subject's own",
        scopes: ["create"],
        body: "Resource",
        status: 201,
        answer: { headers: STAMP },
        refusals: [400, 413],
      },
      get: {
        id: "read",
        summary: "Read a resource, exactly as it was stored",
        scopes: ["show"],
        parameters: [id],
        answer: { headers: STAMP, content: contentOf("Resource") },
        refusals: [400, 404],
      },
      put: {
        id: "update",
        summary: "Replace the object of a resource",
        scopes: ["update"],
        parameters: [id, revision],
        body: "Resource",
        answer: { headers: STAMP },
        refusals: [400, 404, 409, 413],
      },
      delete: {
        id: "delete",
        summary: "Delete a resource",
        scopes: ["delete"],
        parameters: [id, { ...revision, required: false }],
        answer: {},
        refusals: [400, 404, 409],
      },
    },
    "/search": { get: { id: "searchByGet", ...search }, post: { id: "search", ...search } },
    "/status": {
      get: {
        id: "count",
        summary: "Count the resources that the token reaches",
        scopes: ["show"],
        answer: { content: contentOf("Status") },
      },
    },
    "/metrics": {
      get: {
        id: "metrics",
        summary: "Read metrics in the text format of Prometheus",
        scopes: [],
        answer: { content: { "text/plain": { schema: TEXT } } },
      },
    },
    "/health": {
      get: {
        id: "health",
        summary: "Check that the database answers",
        answer: { content: contentOf("Health") },
      },
    },
    "/openapi.json": {
      get: {
        id: "describe",
        summary: "Read this document",
        answer: { content: { "application/json": { schema: { type: "object" } } } },
      },
    },
  };
  return {
    openapi: "3.1.0",
    info: { title: "Muck", version: "1", summary: "A JSON store with owners and revisions" },
    paths: mapValues(paths, (methods) => mapValues(methods, describe)),
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer", bearerFormat: "JWT" } },
      schemas: {
        Resource: { type: "object", description: "Any JSON object." },
        Search: searchJsonSchema(),
        SearchResult: objectOf({ resources: { type: "array", items: TEXT } }, { cursor: TEXT }),
        Status: objectOf({ resources: { type: "integer", minimum: 0 } }),
        Health: objectOf({ status: { const: "ok" } }),
        Problem: objectOf({ title: TEXT, status: { type: "integer" }, code: TEXT, detail: TEXT }, {
          field: TEXT,
        }),
      },
    },
  };
}

function describe(operation: Operation): object {
  const { id, summary, scopes, parameters, body, status = 200, answer, refusals = [] } = operation;
  const tokenRefusals = !scopes ? [] : scopes.length ? [401, 403] as const : [401] as const;
  const content = contentOf("Problem", "application/problem+json");
  const refused = [...refusals, ...tokenRefusals, "5XX" as const]
    .map((code) => [code, { description: REFUSALS[code], content }]);
  return {
    operationId: id,
    summary,
    security: scopes ? [{ token: scopes }] : [],
    ...parameters && { parameters },
    ...body && { requestBody: { required: true, content: contentOf(body) } },
    responses: { [status]: { description: "Done.", ...answer }, ...Object.fromEntries(refused) },
  };
}

function contentOf(schema: string, type = "application/json"): object {
  return { [type]: { schema: { $ref: `#/components/schemas/${schema}` } } };
}

function objectOf(required: object, optional: object = {}): object {
  const properties = { ...required, ...optional };
  return { type: "object", properties, required: Object.keys(required) };
}

function mapValues<T>(record: Record<string, T>, change: (value: T) => object): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
