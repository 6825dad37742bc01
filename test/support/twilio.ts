import { createHmac } from "node:crypto";
import { startStandIn } from "./http-stand-in";

const SID = `AC${"0".repeat(32)}`;
const TOKEN = "invented";

export const twilioSignature = (url, fields, token = TOKEN) =>
  createHmac("sha1", token)
    .update(
      Object.keys(fields)
        .sort()
        .reduce((signed, name) => signed + name + fields[name], url),
    )
    .digest("base64");

/** Twilio's Messages API. `refusals` gives `[status, code]` for a number, or with "*" for all. */
export async function startTwilio() {
  const [texts, refusals, account] = [[], new Map(), { status: "active", type: "Full" }];
  const refuse = (status, code) => [status, { status, code, message: "Refused by the stand-in" }];
  const server = await startStandIn(({ url, headers, fields }) => {
    if (headers.authorization !== `Basic ${btoa(`${SID}:${TOKEN}`)}`) return refuse(401, 20003);
    if (url.pathname === `/2010-04-01/Accounts/${SID}.json`) return [200, account];
    if (url.pathname !== `/2010-04-01/Accounts/${SID}/Messages.json`) return refuse(404, 20404);
    if (!fields.From || !fields.Body || fields.Body.length > 1600) return refuse(400, 21602);
    const refusal = refusals.get(fields.To) ?? refusals.get("*");
    if (refusal) return refuse(...refusal);
    return [201, { sid: `SM${texts.push(fields)}`, status: "queued" }];
  });
  return {
    ...server,
    texts,
    refusals,
    account,
    env: {
      TWILIO_API_URL: server.url,
      TWILIO_ACCOUNT_SID: SID,
      TWILIO_AUTH_TOKEN: TOKEN,
      TWILIO_FROM: "+12025550100",
      TEXT_HOURS: "0-24",
    },
    textsTo: (number) => texts.filter(({ To }) => To === number).map(({ Body }) => Body),
  };
}
