import { csvAttachment } from "../../../../../../attachment";
import { problemsTable } from "@/lib/files/exports/output-tables";
import { orNotFound } from "@/lib/server/access/boundary";
import { getImport } from "@/lib/server/imports/uploads";
import { roundPage, type RoundProps } from "../../../round-page";

export async function GET(_: Request, props: Pick<RoundProps<"importId">, "params">): Promise<Response> {
  const { visitor, round } = await roundPage(props, "oversee");
  const { problems } = await orNotFound(getImport(visitor, round.id, (await props.params).importId));
  return csvAttachment("problems", problemsTable(problems));
}
