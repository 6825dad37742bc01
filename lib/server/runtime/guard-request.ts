import "server-only";
import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { CLIENT_HEADER, PATH_HEADER } from "../platform/request-headers";
import { isLoopback } from "../platform/setting-shapes";
import type { Settings } from "../platform/settings";

function contentSecurityPolicy(): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${randomBytes(16).toString("base64")}'`,
    "style-src 'self' 'unsafe-inline'",
    // Map tiles come from whichever host the district names.
    "img-src 'self' data: https:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Some gateways add the client's port, which would make each of its connections a new client. */
const withoutPort = (hop: string): string =>
  hop
    .trim()
    .replace(/^\[(.+)\](:\d+)?$/, "$1")
    .replace(/^([\d.]+):\d+$/, "$1");

function clientAddress(request: IncomingMessage, trustedProxies: number): string {
  const forwarded = String(request.headers["x-forwarded-for"] ?? "").split(",");
  const hops = [...forwarded.map(withoutPort).filter(Boolean), request.socket.remoteAddress ?? ""];
  return hops[Math.max(0, hops.length - 1 - trustedProxies)] ?? "";
}

/** Sets the headers that every request and response carries. Returns false when it has refused the request. */
export function guardRequest(request: IncomingMessage, response: ServerResponse, settings: Settings): boolean {
  // Another site could point its own name at 127.0.0.1, and so reach the demo through a visitor's browser.
  if (settings.demo && !isLoopback((request.headers.host ?? "").replace(/:\d+$/, ""))) {
    response.writeHead(421, { "content-type": "text/plain" }).end(`The demo answers only at ${settings.publicUrl}\n`);
    return false;
  }
  const policy = contentSecurityPolicy();
  // Next reads the nonce for its scripts from the request.
  request.headers["content-security-policy"] = policy;
  request.headers[CLIENT_HEADER] = clientAddress(request, settings.trustedProxies);
  request.headers[PATH_HEADER] = request.url?.replace(/[?&]_rsc(=[^&]*)?$/, "");
  response.setHeader("content-security-policy", policy);
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("referrer-policy", "strict-origin");
  if (settings.publicUrl.startsWith("https:")) response.setHeader("strict-transport-security", "max-age=31536000");
  return true;
}
