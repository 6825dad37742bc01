import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ChannelsForm, SecondAddressForm } from "@/components/sign-in/contact-forms";
import { ActionButton } from "@/components/ui/action-button";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { ClientMessages } from "@/components/ui/client-messages";
import { PageHeader } from "@/components/ui/page-header";
import { SummaryList, type SummaryRow } from "@/components/ui/summary-list";
import { orNotFound } from "@/lib/server/access/boundary";
import { requireVisitor } from "@/lib/server/access/request";
import { currentDistrict } from "@/lib/server/district/current-district";
import { showAddress } from "@/lib/server/platform/phone-numbers";
import { contactOf } from "@/lib/server/sign-in/contact";
import {
  askForSecondAddressAction,
  chooseChannelsAction,
  confirmSecondAddressAction,
  removeSecondAddressAction,
} from "./actions";

export default async function ContactPage(): Promise<ReactNode> {
  const [contact, district, t] = await Promise.all([
    orNotFound(contactOf(await requireVisitor())),
    currentDistrict(),
    getTranslations(),
  ]);
  const { email, phone, secondAddress, channels, isStopped } = contact;
  const row = (label: string, address: string | null): SummaryRow | null =>
    address === null
      ? null
      : {
          label,
          value: <bdi dir="ltr">{showAddress(address)}</bdi>,
          action: address === secondAddress && (
            <ActionButton small variant="secondary" action={removeSecondAddressAction}>
              {t("contact.remove")}
            </ActionButton>
          ),
        };
  return (
    <div className="page-narrow space-y-6">
      <PageHeader title={t("contact.title")} back={{ href: "/family", label: t("family.title") }}>
        {t("contact.lead")}
      </PageHeader>
      {isStopped && <Callout tone="warn" title={t("contact.stopped")} />}
      <div className="card">
        <SummaryList rows={[row(t("signIn.email"), email), row(t("signIn.phone"), phone)]} />
      </div>
      <ClientMessages sections={["contact", "signIn"]}>
        {phone && (
          <div className="card">
            <ChannelsForm
              key={secondAddress}
              channels={channels ?? "mail"}
              hasEmail={email !== null}
              consent={t("texts.consent", { district: district.name })}
              action={chooseChannelsAction}
            />
          </div>
        )}
        {!secondAddress && (
          <Card title={t(phone ? "contact.addEmail" : "contact.addPhone")}>
            <p className="text-muted">{t("contact.addLead")}</p>
            <SecondAddressForm
              channel={phone ? "mail" : "text"}
              ask={askForSecondAddressAction}
              confirm={confirmSecondAddressAction}
            />
          </Card>
        )}
      </ClientMessages>
    </div>
  );
}
