import {
  contentOf,
  ID_PARAMETER,
  openApiDocument,
  type Paths,
  REVISION_PARAMETER,
  SHARED_PATHS,
  STAMP,
} from "../http/openapi.ts";

const RESOURCE = contentOf("Resource");
const WRITTEN = { headers: STAMP, content: contentOf("Empty") };

const PATHS: Paths = {
  "/res": {
    post: {
      id: "create",
      summary: "Store an object as the subject's own",
      scopes: ["create"],
      body: RESOURCE,
      status: 201,
      answer: WRITTEN,
      refusals: [400, 413],
    },
    get: {
      id: "read",
      summary: "Read a resource, exactly as it was stored",
      scopes: ["show"],
      parameters: [ID_PARAMETER],
      answer: { headers: STAMP, content: RESOURCE },
      refusals: [400, 404],
    },
    put: {
      id: "update",
      summary: "Replace the object of a resource",
      scopes: ["update"],
      parameters: [ID_PARAMETER, REVISION_PARAMETER],
      body: RESOURCE,
      answer: WRITTEN,
      refusals: [400, 404, 409, 413],
    },
    delete: {
      id: "delete",
      summary: "Delete a resource",
      scopes: ["delete"],
      parameters: [ID_PARAMETER, { ...REVISION_PARAMETER, required: false }],
      answer: {},
      refusals: [400, 404, 409],
    },
  },
  ...SHARED_PATHS,
};

/** The OpenAPI 3.1 document of Muck's HTTP API. */
export function muckOpenApi(): Record<string, unknown> {
  return openApiDocument({
    info: { title: "Muck", version: "1", summary: "A JSON store with owners and revisions" },
    paths: PATHS,
    schemas: {
      Resource: { type: "object", description: "Any JSON object." },
      Empty: { const: {} },
    },
  });
}
