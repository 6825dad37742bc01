import type postgres from "postgres";
import type { Queryable } from "./client";

/** The driver's side of the same pool or transaction, for what Drizzle cannot do. */
export const driverOf = (from: Queryable): postgres.Sql =>
  (from._.session as unknown as { client: postgres.Sql }).client;
