import type { NextRequest } from "next/server";
import { tableAttachment } from "@/app/attachment";
import { queryText } from "@/app/routing";
import { makeDownload } from "@/lib/server/worker/in-side-thread";
import type { RoundProps } from "../../../round-page";
import { seatsPage } from "../../seats-page";

export async function GET(request: NextRequest, props: Pick<RoundProps<"file">, "params">): Promise<Response> {
  const { visitor, round } = await seatsPage(props, "oversee");

  const query = Object.fromEntries(request.nextUrl.searchParams);
  const scope = { roundId: round.id, grade: queryText(query, "grade"), schoolId: queryText(query, "school") };
  return tableAttachment(`round-${round.id}`, (await props.params).file, (name, format) =>
    makeDownload("exportSeats", format, visitor, name, scope, queryText(query, "entryDate")),
  );
}
