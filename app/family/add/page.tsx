import { getTranslations } from "next-intl/server";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { queryText, type RouteProps } from "@/app/routing";
import { ChildForm } from "@/components/applications/child-form";
import { childFormOptions } from "@/components/applications/child-form-options";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { takesChildren } from "@/lib/domain/applications/child-progress";
import { requireVisitor } from "@/lib/server/access/request";
import { choosePublicRound } from "@/lib/server/rounds/public-rounds";
import { listSchools } from "@/lib/server/schools/list-schools";
import { addChildAction } from "../actions";

export default async function AddChildPage({ searchParams }: RouteProps): Promise<ReactNode> {
  await requireVisitor();
  const [t, round] = await Promise.all([getTranslations(), choosePublicRound(queryText(await searchParams, "round"))]);
  if (!round || !takesChildren(round)) redirect("/family");
  return (
    <div className="page-narrow">
      <PageHeader
        title={t("child.addTitle")}
        caption={<bdi>{round.name}</bdi>}
        back={{ href: "/family", label: t("family.title") }}
      >
        {!round.acceptsLists && t("seat.lateLead")}
      </PageHeader>
      <ClientMessages sections={["child"]}>
        <ChildForm
          {...childFormOptions(await listSchools(round), round.policy)}
          action={addChildAction.bind(null, round.id)}
        />
      </ClientMessages>
    </div>
  );
}
