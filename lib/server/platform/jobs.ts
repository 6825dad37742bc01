import "server-only";
import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/client";

export interface JobOptions {
  runAt?: Date;
  /** A waiting job with the same key is replaced. */
  key?: string;
  /** Lower runs first. */
  priority?: number;
  maxAttempts?: number;
  /** Jobs of one queue run one at a time. */
  queue?: string;
}

export interface Job<Payload> {
  /** Stored with each waiting job, so neither it nor the payload's fields can ever be renamed. */
  name: string;
  enqueue: (tx: Transaction, payload: Payload, options?: JobOptions) => Promise<void>;
}

export type PayloadOf<Declared> = Declared extends Job<infer Payload> ? Payload : never;

/** A job can run more than once, after a crash or a failure, so its handler in `worker` must be safe to repeat. */
export function defineJob<Payload>(name: string, usual: JobOptions = {}): Job<Payload> {
  return {
    name,
    async enqueue(tx, payload, options) {
      const { runAt, key, priority, maxAttempts, queue } = { ...usual, ...options };
      await tx.execute(sql`
        select graphile_worker.add_job(${name}, ${JSON.stringify(payload ?? {})}::json,
          run_at => ${runAt?.toISOString() ?? null}::timestamptz, job_key => ${key ?? null}::text,
          priority => ${priority ?? null}::int, max_attempts => ${maxAttempts ?? null}::int,
          queue_name => ${queue ?? null}::text)`);
    },
  };
}
