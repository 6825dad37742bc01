import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { getYear } from "@/lib/server/years/year";
import { roundPage, type RoundProps } from "../round-page";

export default async function RecordsPage(props: RoundProps): Promise<ReactNode> {
  const { round, href, caption } = await roundPage(props, "oversee");
  const { closedAt, erasedAt } = await getYear(round.yearId);
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Records" caption={caption} />
      <section className="card space-y-2">
        <h2>All that is held on one child</h2>
        <p>
          Open her page under <Link href={`${href}/applicants`}>Applicants</Link> and choose “Download her whole
          record”.
        </p>
      </section>
      <section className="card space-y-3">
        <h2>Erase personal details</h2>
        {erasedAt && <Callout tone="good" role="status" title="This round's personal details are erased." />}
        <p>
          A whole year is erased from <Link href={`/admin/years/${round.yearId}`}>its own page</Link>.{" "}
          {!closedAt && "That is possible once the year is closed."}
        </p>
        <p>For one household, open a child’s page and choose “Her name, a move or a second record”.</p>
      </section>
    </div>
  );
}
