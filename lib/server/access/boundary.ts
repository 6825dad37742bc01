import "server-only";
import { notFound, unstable_rethrow } from "next/navigation";
import { $ZodError } from "zod/v4/core";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Refusal } from "../platform/errors";
import { translatorFor } from "../platform/languages";
import { logError } from "../platform/log";
import { currentLocale, currentVisitor } from "./request";
import type { Visitor } from "./sessions";

// By name, because Next may load a class once per bundle.
const is = (error: unknown, name: string): error is Error => error instanceof Error && error.name === name;

/** For pages and routes: what a use case hides becomes a 404. */
export async function orNotFound<Value>(work: Promise<Value>): Promise<Value> {
  try {
    return await work;
  } catch (error) {
    if (is(error, "NotFound")) notFound();
    throw error;
  }
}

/** For server actions: runs the work as the signed-in visitor, and turns any failure into words for a form. */
export async function act<Value>(work: (visitor: Visitor) => Promise<Value>): Promise<ActionResult<Value>> {
  const refuse = async ({ code, field }: Pick<Refusal, "code" | "field">): Promise<ActionResult<Value>> => {
    const message = translatorFor(await currentLocale())(`errors.${code}`);
    return { ok: false, code, field, message };
  };
  try {
    const visitor = await currentVisitor();
    return visitor ? { ok: true, value: await work(visitor) } : refuse({ code: "signedOut" });
  } catch (error) {
    unstable_rethrow(error);
    if (is(error, "Refusal")) return refuse(error as Refusal);
    if (is(error, "NotFound")) return refuse({ code: "notFound" });
    if (is(error, "InputError") || is(error, "FileRefused"))
      return { ok: false, code: "input", message: error.message };
    if (error instanceof $ZodError) return refuse({ code: "invalid", field: error.issues[0]?.path.join(".") });
    logError("action.failed", error);
    return { ok: false, code: "unexpected", message: translatorFor(await currentLocale())("errors.unexpected") };
  }
}
