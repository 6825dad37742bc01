import { sessionCookie } from "@/lib/server/access/sessions";
import { newSession } from "../support/fixtures";
import { listActions } from "./entrances";
import { EMAILS } from "./scene";

/** How an answer went. Once a payload has begun, Next can tell of a refusal or a fault only inside it. */
function outcomeOf({ status, headers }, text) {
  if (status >= 500 || /digest\\?":\\?"\d|"ok":false,"code":"unexpected"/.test(text)) return "fault";
  const refused =
    [401, 404].includes(status) ||
    headers.get("location")?.startsWith("/sign-in?next=") ||
    /NEXT_HTTP_ERROR_FALLBACK;404|NEXT_REDIRECT;\w+;\/sign-in\?next=/.test(text) ||
    /"ok":false,"code":"(notFound|signedOut)"/.test(text);
  if (refused) return "refused";
  return status < 400 ? "allowed" : `status ${status}`;
}

function actionBody(args) {
  if (!(args[0] instanceof URLSearchParams)) return JSON.stringify(args);
  // React's encoding of one argument that is a form.
  const body = new FormData();
  for (const [name, value] of args[0]) body.append(`_1_${name}`, value);
  body.append("0", '["$K1"]');
  return body;
}

/** Plain HTTP requests to the portal, each as one of the roles. Every role keeps one session throughout. */
export async function openClient(origin) {
  const actions = listActions();
  const cookies = { nobody: "" };
  for (const [role, email] of Object.entries(EMAILS))
    cookies[role] = `${sessionCookie().name}=${await newSession(email)}`;

  async function send(role, address, { headers, ...init } = {}) {
    const response = await fetch(origin + address, {
      ...init,
      headers: { origin, cookie: cookies[role], ...headers },
      redirect: "manual",
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, text, outcome: outcomeOf(response, text) };
  }

  /** A page answers twice: as a document, and as the payload that a link within the site fetches. */
  async function visit(role, name, { query = "", body, ...params } = {}) {
    const [method, pattern] = name.split(" ");
    const address = `${pattern.replace(/\[\.*(\w+)\]/g, (_, param) => params[param])}?${query}`;
    if (method !== "PAGE") return [await send(role, address, { method, body })];
    return Promise.all([send(role, address), send(role, `${address}&_rsc`, { headers: { rsc: "1" } })]);
  }

  async function call(role, name, args) {
    const { id, page } = actions.get(name);
    const init = { method: "POST", headers: { "next-action": id }, body: actionBody(args) };
    return [await send(role, page.replace(/\[\w+\]/g, "1"), init)];
  }

  return { send, visit, call };
}
