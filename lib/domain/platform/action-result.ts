/** What a server action answers. A failure's message is ready to show, beside `field` if it names one. */
export type ActionResult<Value = void> =
  { ok: true; value: Value } | { ok: false; code: string; message: string; field?: string };
