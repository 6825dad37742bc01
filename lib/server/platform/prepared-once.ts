import "server-only";
import { db, type Queryable } from "@/db/client";
import { driverOf } from "@/db/driver";

/**
 * `prepared` for the statements of a busy transaction. Drizzle binds a statement to the transaction that built it, and
 * building it anew for each costs more than running it. So it is built once, and each caller gets it on its own driver.
 */
export function preparedOnce<Statement extends object>(
  build: (from: Queryable) => { prepare(name: string): Statement },
): (from?: Queryable) => Statement {
  let built: Statement | undefined;
  return (from = db()) => {
    built ??= build(from).prepare("prepared");
    return Object.assign(Object.create(built) as Statement, { client: driverOf(from) });
  };
}
