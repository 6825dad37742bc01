/** A fault in what a person supplied. Its message is written for them, so it is shown without a stack trace. */
export class InputError extends Error {
  override name = "InputError";
}
