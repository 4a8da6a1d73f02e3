/** The yardstick: a `node:http` handler that does nothing. It prints its port. */
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const server = createServer((_request, response) => response.end());
server.listen(0, "127.0.0.1", () => console.log(String((server.address() as AddressInfo).port)));
