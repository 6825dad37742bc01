import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { atHomePage } from "@/app/family/[applicationId]/child-page";
import { PinPicker } from "@/components/households/pin-picker";
import { mapSchools, mapTiles } from "@/components/schools/map-data";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { currentDistrict } from "@/lib/server/district/current-district";
import { listSchools } from "@/lib/server/schools/list-schools";
import { pointOf } from "@/lib/server/schools/load-schools";
import { pinHomeAction } from "../../actions";
import type { ChildProps } from "../../child-page";
import { nextQuestion } from "../../next-question";

export default async function PinPage(props: ChildProps): Promise<ReactNode> {
  const { own, child, round, t, href } = await atHomePage(props);
  if (child.address === null) redirect(`${href}/home`);
  const [schools, district] = await Promise.all([listSchools(round), currentDistrict()]);
  const home = pointOf(child);
  return (
    <div className="page-narrow space-y-4">
      <PageHeader title={t("home.pinTitle")} back={{ href: `${href}/home`, label: t("tasks.home") }}>
        {t(home ? "home.pinAgain" : "home.notFound", { address: child.address })}
      </PageHeader>
      <p>{t("home.pinHelp")}</p>
      <ClientMessages sections={["home", "map"]}>
        <PinPicker
          schools={mapSchools(schools)}
          home={home}
          tiles={mapTiles(district)}
          action={pinHomeAction.bind(null, child.id)}
        />
      </ClientMessages>
      <Link href={nextQuestion(own)} className="link inline-block py-2">
        {t(home ? "home.leavePin" : "home.skipPin")}
      </Link>
    </div>
  );
}
