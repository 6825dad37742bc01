import { OAuth2Server } from "oauth2-mock-server";
import { test } from "./fixtures";

/** The portal, with an OpenID Connect provider on loopback. */
export const withProvider = test.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async provider({}, use) {
    const server = new OAuth2Server();
    await server.issuer.keys.generate("RS256");
    await server.start(0, "127.0.0.1");
    server.issuer.url = `http://127.0.0.1:${server.address().port}`;
    await use(server);
    await server.stop();
  },
  portalEnv: ({ provider }, use) =>
    use({ OIDC_ISSUER: provider.issuer.url, OIDC_CLIENT_ID: "fairseat", OIDC_CLIENT_SECRET: "invented" }),
});
