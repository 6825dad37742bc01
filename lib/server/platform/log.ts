import "server-only";

/** Database errors quote their parameters, which can be a child's details, so only the kind and the place are kept. */
function describe(error: unknown): Record<string, unknown> {
  if (!(error instanceof Error)) return { kind: typeof error };
  const cause = error.cause instanceof Error ? error.cause : error;
  const frames = error.stack?.split("\n").filter((line) => /^\s+at .+:\d+:\d+\)?$/.test(line));
  return {
    kind: cause.name,
    code: (cause as { code?: unknown }).code,
    at: frames?.slice(0, 6).map((line) => line.trim()),
  };
}

/** One JSON object a line, on standard error. Pass ids and counts, never a name, an email or an address. */
export function log(level: "info" | "error", event: string, fields: Record<string, unknown> = {}): void {
  process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields })}\n`);
}

export function logError(event: string, error: unknown, fields: Record<string, unknown> = {}): void {
  log("error", event, { ...fields, error: describe(error) });
}

/** Next prints uncaught errors whole, with their queries' parameters. From now on they are logged like our own. */
export function logConsoleFaults(): void {
  console.error = console.warn = (...printed: unknown[]): void =>
    // Plain text can quote a request too, so of that only the place that printed it is kept.
    logError("portal.fault", printed.find((part) => part instanceof Error) ?? new Error());
}
