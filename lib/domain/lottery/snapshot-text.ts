import { startSha256 } from "../platform/sha256";
import type { Snapshot } from "./snapshot-types";

const STUDENTS_PER_PIECE = 250;

function withSortedKeys(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.some((item) => typeof item === "object") ? value.map(withSortedKeys) : value;
  const sorted: Record<string, unknown> = {};
  for (const key of Object.keys(value).sort()) sorted[key] = withSortedKeys((value as Record<string, unknown>)[key]);
  return sorted;
}

/** JSON with no spaces and with the keys of every object in alphabetical order. */
export const orderedJson = (value: unknown): string => JSON.stringify(withSortedKeys(value));

/** The snapshot as `orderedJson`, in pieces, since a large round's is longer than any string can be. */
export function* snapshotPieces({ beacon, markets, policy }: Snapshot): Generator<string> {
  yield `{${beacon ? `"beacon":${orderedJson(beacon)},` : ""}"markets":[`;
  for (const [place, { grade, schools, students }] of markets.entries()) {
    yield `${place > 0 ? "," : ""}{"grade":${orderedJson(grade)},"schools":${orderedJson(schools)},"students":[`;
    for (let start = 0; start < students.length; start += STUDENTS_PER_PIECE)
      yield (start > 0 ? "," : "") + orderedJson(students.slice(start, start + STUDENTS_PER_PIECE)).slice(1, -1);
    yield "]}";
  }
  yield `],"policy":${orderedJson(policy)}}`;
}

/** The fingerprint that is posted. */
export function hashOfSnapshot(snapshot: Snapshot): string {
  const hash = startSha256();
  for (const piece of snapshotPieces(snapshot)) hash.add(piece);
  return hash.finish();
}
