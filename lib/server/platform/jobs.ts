import "server-only";
import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { TaskName, TASKS } from "../worker/tasks";

interface JobOptions {
  runAt?: Date;
  /** A waiting job with the same key is replaced. */
  key?: string;
  /** Lower runs first. */
  priority?: number;
  maxAttempts?: number;
  /** Jobs of one queue run one at a time. */
  queue?: string;
}

/** A job can run more than once, after a crash or a failure, so every task must be safe to repeat. */
export async function enqueue<Name extends TaskName>(
  tx: Transaction,
  name: Name,
  payload: Parameters<(typeof TASKS)[Name]>[0],
  { runAt, key, priority, maxAttempts, queue }: JobOptions = {},
): Promise<void> {
  await tx.execute(sql`
    select graphile_worker.add_job(${name}, ${JSON.stringify(payload ?? {})}::json,
      run_at => ${runAt?.toISOString() ?? null}::timestamptz, job_key => ${key ?? null}::text,
      priority => ${priority ?? null}::int, max_attempts => ${maxAttempts ?? null}::int,
      queue_name => ${queue ?? null}::text)`);
}
