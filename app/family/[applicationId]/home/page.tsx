import type { ReactNode } from "react";
import { AddressForm } from "@/components/households/address-form";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listOwnChildren } from "@/lib/server/applications/own-child";
import { saveAddressAction } from "../actions";
import { openChildPage, type ChildProps } from "../child-page";

export default async function HomePage(props: ChildProps): Promise<ReactNode> {
  const { child, visitor, t, name, href, back } = await openChildPage(props);
  // Brothers and sisters mostly share a home, so its address is typed once.
  const address = child.address ?? (await listOwnChildren(visitor)).find((own) => own.child.address)?.child.address;
  return (
    <div className="page-narrow space-y-5">
      <PageHeader title={t("home.title", { name })} back={back}>
        {t("home.lead")}
      </PageHeader>
      <ClientMessages sections={["home"]}>
        <AddressForm address={address ?? ""} action={saveAddressAction.bind(null, child.id)} />
      </ClientMessages>
      {child.address ? (
        <Link href={`${href}/home/pin`} className="link inline-block py-2">
          {t("home.seeOnMap")}
        </Link>
      ) : (
        <p className="text-muted">
          {t("home.noAddress")} <Link href={`${href}/rank`}>{t("home.skipAddress")}</Link>
        </p>
      )}
    </div>
  );
}
