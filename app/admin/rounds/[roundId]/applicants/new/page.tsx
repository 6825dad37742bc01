import type { ReactNode } from "react";
import { ApplicationForm } from "@/components/applications/application-form";
import { PageHeader } from "@/components/ui/page-header";
import { roundPage, type RoundProps } from "../../round-page";
import { enterPaperAction } from "../actions";
import { applicationOptions } from "../child-page";

export default async function PaperPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption } = await roundPage(props, "casework");
  return (
    <div className="max-w-2xl">
      <PageHeader
        title="Enter a paper application"
        caption={caption}
        back={{ href: `${href}/applicants`, label: "All applicants" }}
      >
        Search for the child first. Afterwards you can add guardians and print a letter.
      </PageHeader>
      <ApplicationForm {...await applicationOptions(round)} action={enterPaperAction.bind(null, round.id)} />
    </div>
  );
}
