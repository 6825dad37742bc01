import { integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { moment } from "./platform";

export const signInCodes = pgTable(
  "sign_in_codes",
  {
    email: text().notNull(),
    codeHash: text().notNull(),
    expires: moment().notNull(),
    tries: integer().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.email, table.codeHash] })],
);

/** Made on first start and shared by every server. */
export const serverSecrets = pgTable("server_secrets", { name: text().primaryKey(), value: text().notNull() });
