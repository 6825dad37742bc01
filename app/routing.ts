export type Query = Record<string, string | string[] | undefined>;

export interface RouteProps<Param extends string = never> {
  params: Promise<Record<Param, string>>;
  searchParams: Promise<Query>;
}

/** One value of a query, as text that the database can hold. */
export function queryText(query: Query, name: string): string {
  return ([query[name]].flat()[0] ?? "").replaceAll("\0", "").slice(0, 2000).trim();
}

export function seeOther(path: string): Response {
  return new Response(null, { status: 303, headers: { location: path } });
}

/** A request's body, of which no more than about `maxBytes` is ever read. */
export async function readText(request: Request, maxBytes = 4096): Promise<string> {
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader && size <= maxBytes;) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  return Buffer.concat(chunks).toString("utf8", 0, maxBytes);
}

/** The page of a long list that a query asks for, counted from 1. */
export function queryPage(query: Query, name = "page"): number {
  const page = queryText(query, name);
  return /^[1-9]\d{0,5}$/.test(page) ? Number(page) : 1;
}
