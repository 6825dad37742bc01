import type { ReactNode } from "react";
import { SchoolForm } from "@/components/schools/school-forms";
import { PageHeader } from "@/components/ui/page-header";
import { roundPage, type RoundProps } from "../../round-page";
import { addSchoolAction } from "../actions";

export default async function NewSchoolPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption } = await roundPage(props, "manage");
  return (
    <div className="max-w-2xl">
      <PageHeader title="Add a school" caption={caption} back={{ href: `${href}/schools`, label: "All schools" }}>
        Its grades and seats come next. Without coordinates it has no walk zone by distance.
      </PageHeader>
      <SchoolForm needsReason={round.state !== "draft"} action={addSchoolAction.bind(null, round.id)} />
    </div>
  );
}
