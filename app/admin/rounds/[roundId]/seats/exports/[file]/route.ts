import { notFound } from "next/navigation";
import type { NextRequest } from "next/server";
import { attachment, csvAttachment } from "@/app/admin/attachment";
import { queryText } from "@/app/routing";
import { writeXlsx } from "@/lib/files/formats/write-table";
import { orNotFound } from "@/lib/server/access/boundary";
import { exportSeats } from "@/lib/server/seats/export-seats";
import type { RoundProps } from "../../../round-page";
import { seatsPage } from "../../seats-page";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export async function GET(request: NextRequest, props: Pick<RoundProps<"file">, "params">): Promise<Response> {
  const { visitor, round } = await seatsPage(props, "oversee");
  const [, name = "", ending] = /^([a-z-]+)\.(csv|xlsx)$/.exec((await props.params).file) ?? notFound();
  const query = Object.fromEntries(request.nextUrl.searchParams);
  const scope = { roundId: round.id, grade: queryText(query, "grade"), schoolId: queryText(query, "school") };
  try {
    const table = await orNotFound(exportSeats(visitor, name, scope, queryText(query, "entryDate")));
    const file = `round-${round.id}-${name}`;
    return ending === "csv" ? csvAttachment(file, table) : attachment(`${file}.xlsx`, XLSX, await writeXlsx(table));
  } catch (error) {
    if (error instanceof Error && error.name === "InputError") return new Response(error.message, { status: 400 });
    throw error;
  }
}
