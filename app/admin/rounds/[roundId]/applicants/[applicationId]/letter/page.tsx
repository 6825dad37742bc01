import type { ReactNode } from "react";
import { LetterMaker } from "@/components/applications/letter-maker";
import { PageHeader } from "@/components/ui/page-header";
import { languages } from "@/lib/server/platform/languages";
import { letterAction } from "../../actions";
import { childPage, type ChildProps } from "../../child-page";

export default async function LetterPage(props: ChildProps): Promise<ReactNode> {
  const { child, caption, back } = await childPage(props, "casework");
  const options = Array.from(languages(), ([value, { language }]) => ({ value, label: language.name }));
  return (
    <div className="max-w-2xl space-y-6">
      <div className="print:hidden">
        <PageHeader title="Letter with a code" caption={caption} back={back}>
          A guardian uses the code once to find this child online. A new letter ends the code of any earlier one.
        </PageHeader>
      </div>
      <LetterMaker languages={options} action={letterAction.bind(null, child.id)} />
    </div>
  );
}
