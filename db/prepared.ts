import { db, type Queryable } from "./client";
import { driverOf } from "./driver";

/**
 * For the statements of the busiest pages. An ordinary one is built, described and planned anew each time, which costs
 * more than running it. This is built once, and prepared once on each connection.
 */
export function prepared<Statement extends object>(
  build: (from: Queryable) => { prepare(name: string): Statement },
): (from?: Queryable) => Statement {
  let built: Statement | undefined;
  return (from = db()) => {
    // The driver knows a statement by its text, so any name will do.
    built ??= build(from).prepare("prepared");
    // Drizzle binds a statement to the pool or transaction that built it, so each caller gets it on its own.
    return Object.assign(Object.create(built) as Statement, { client: driverOf(from) });
  };
}
