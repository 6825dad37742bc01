import type { ReactNode } from "react";
import { atHomePage } from "@/app/family/[applicationId]/child-page";
import { HomeForm } from "@/components/applications/home-form";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listOwnChildren } from "@/lib/server/applications/own-child";
import { saveAddressAction } from "../actions";
import type { ChildProps } from "../child-page";

export default async function HomePage(props: ChildProps): Promise<ReactNode> {
  const { child, visitor, t, name, href, back } = await atHomePage(props);
  // Brothers and sisters mostly share a home, so its address is typed once.
  const address = child.address ?? (await listOwnChildren(visitor)).find((own) => own.child.address)?.child.address;
  return (
    <div className="page-narrow space-y-5">
      <PageHeader title={t("home.title", { name })} back={back} />
      <ClientMessages sections={["home"]}>
        <HomeForm
          values={{ address: address ?? "", situation: child.situation ?? "" }}
          action={saveAddressAction.bind(null, child.id)}
        />
      </ClientMessages>
      {child.address && (
        <Link href={`${href}/home/pin`} className="link inline-block py-2">
          {t("home.seeOnMap")}
        </Link>
      )}
    </div>
  );
}
