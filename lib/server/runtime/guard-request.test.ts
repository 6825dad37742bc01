import { expect, it } from "vitest";
import { CLIENT_HEADER } from "@/lib/server/platform/request-headers";
import { guardRequest } from "./guard-request";

it.each([
  ["203.0.113.9:51234", "203.0.113.9"],
  ["198.51.100.1, [2001:db8::1]:443", "2001:db8::1"],
  ["2001:db8::1", "2001:db8::1"],
])("takes the forwarded address %s for the client %s", (forwarded, client) => {
  const request = { headers: { "x-forwarded-for": forwarded }, socket: { remoteAddress: "127.0.0.1" } };
  guardRequest(request, { setHeader() {} }, { publicUrl: "https://enroll.example.org", trustedProxies: 1 });
  expect(request.headers[CLIENT_HEADER]).toBe(client);
});
