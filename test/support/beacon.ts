import { once } from "node:events";
import { createServer } from "node:http";
import { bls12_381 } from "@noble/curves/bls12-381";
import { beaconTime } from "@/lib/domain/lottery/beacon";
import { beaconMessage, randomnessOf } from "@/lib/domain/lottery/beacon-signature";

const scheme = bls12_381.shortSignatures;
const SECRET_KEY = "07".repeat(32);

/** A network with a round every second, and a key that anyone who reads this can sign with. */
export const TEST_CHAIN = {
  hash: "ab".repeat(32),
  publicKey: scheme.getPublicKey(SECRET_KEY).toHex(),
  genesis: 1_700_000_000,
  period: 1,
};

export const signatureOf = (round) => scheme.Signature.toHex(scheme.sign(beaconMessage(round), SECRET_KEY));

/** Set `answer` to "down", "garbage" or "wrong round" for a fault. `asked` counts requests. */
export async function startRelay() {
  const server = createServer((request, response) => {
    relay.asked++;
    const round = Number(request.url.replace(`/${TEST_CHAIN.hash}/public/`, ""));
    if (relay.answer === "down") return request.socket.destroy();
    if (relay.answer === "garbage") return response.end("<h1>Bad gateway</h1>");
    if (!(beaconTime({ ...TEST_CHAIN, round }) <= new Date())) return response.writeHead(425).end();
    const signature = signatureOf(relay.answer === "wrong round" ? round - 1 : round);
    response.end(JSON.stringify({ round, randomness: randomnessOf({ ...TEST_CHAIN, round }, signature), signature }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const { hash, publicKey, genesis, period } = TEST_CHAIN;
  const relay = {
    url,
    answer: "true",
    asked: 0,
    env: {
      BEACON_RELAYS: url,
      BEACON_CHAIN: JSON.stringify({ hash, public_key: publicKey, genesis_time: genesis, period }),
    },
    close: () => server.close().closeAllConnections(),
  };
  return relay;
}
