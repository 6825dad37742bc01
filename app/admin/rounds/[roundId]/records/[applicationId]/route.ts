import { attachment } from "../../../../../attachment";
import { orNotFound } from "@/lib/server/access/boundary";
import { exportChildRecord } from "@/lib/server/records/child-record";
import { roundPage, type RoundProps } from "../../round-page";

export async function GET(_: Request, props: Pick<RoundProps<"applicationId">, "params">): Promise<Response> {
  const { visitor } = await roundPage(props, "oversee");
  const record = await orNotFound(exportChildRecord(visitor, (await props.params).applicationId));
  return attachment("child-record.json", "application/json; charset=utf-8", `${JSON.stringify(record, null, 2)}\n`);
}
