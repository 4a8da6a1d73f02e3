import assert from "node:assert/strict";
import { send } from "../../scenarios/support/http.ts";
import { ApiDescription } from "../../scenarios/support/openapi.ts";
import { TestRegister } from "../../scenarios/support/register.ts";
import { ROUTES } from "./routes.ts";

// `TestRegister` also holds every answer that any test's client gets against this document.
Deno.test("the served OpenAPI document is valid, and describes each route and no other", async () => {
  await using site = await TestRegister.start();
  const { json: document } = await send("GET", `${site.url}/openapi.json`);
  const description = new ApiDescription(document);
  await description.assertValid();

  const described = Object.entries(document.paths)
    .flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`)
    );
  assert.deepEqual(described.sort(), ROUTES.map(({ method, path }) => `${method} ${path}`).sort());

  const token = await site.admin.token();
  for (
    const body of [{ fullname: "Elli", "years-paid": [2025], extra: [] }, {
      fullname: "Elli",
      "years-paid": ["2025"],
    }, {}]
  ) {
    const answer = await send("POST", `${site.url}/memb`, { token, body });
    description.assertDescribes("POST", "/memb", answer, body);
    assert.equal(
      description.fits({ $ref: "#/components/schemas/Member" }, body),
      answer.status === 201,
    );
  }
});
