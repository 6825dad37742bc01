"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { ChoiceField, TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import type { Submits } from "@/components/ui/reason-form";
import {
  CHANNEL_CHOICES,
  channelsForm,
  type ChannelsValues,
  codeForm,
  contactForm,
} from "@/lib/domain/notices/notice-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import type { Channel } from "@/lib/domain/platform/channels";

export function ChannelsForm({
  channels,
  hasEmail,
  consent,
  action,
}: Submits<ChannelsValues> & ChannelsValues & { hasEmail: boolean; consent: string }): ReactNode {
  const t = useTranslations("contact");
  const options = hasEmail
    ? CHANNEL_CHOICES.map((value) => ({ value, label: t(value) }))
    : [
        { value: "text", label: t("text") },
        { value: "mail", label: t("none"), hint: t("noneHint") },
      ];
  return (
    <Form
      schema={channelsForm}
      defaultValues={{ channels }}
      action={action}
      submitLabel={t("save")}
      doneMessage={t("saved")}
    >
      <ChoiceField name="channels" label={t("how")} options={options} />
      <p className="text-muted text-sm">
        {t("ifTexts")} {consent}
      </p>
    </Form>
  );
}

interface SecondAddressProps {
  channel: Channel;
  ask: (values: { address: string }) => Promise<ActionResult<string>>;
  confirm: (address: string, values: { code: string }) => Promise<ActionResult>;
}

export function SecondAddressForm({ channel, ask, confirm }: SecondAddressProps): ReactNode {
  const t = useTranslations();
  const [address, setAddress] = useState<string | null>(null);
  const isPhone = channel === "text";
  if (address === null)
    return (
      <Form
        key="address"
        schema={contactForm}
        defaultValues={{ address: "" }}
        action={ask}
        onDone={setAddress}
        submitLabel={t(isPhone ? "signIn.sendText" : "signIn.send")}
      >
        <TextField
          name="address"
          dir="ltr"
          type={isPhone ? "tel" : "email"}
          autoComplete={isPhone ? "tel" : "email"}
          label={t(isPhone ? "signIn.phone" : "signIn.email")}
          hint={isPhone ? t("signIn.rates") : undefined}
        />
      </Form>
    );
  return (
    <>
      <Form
        key="code"
        schema={codeForm}
        defaultValues={{ code: "" }}
        action={(values) => confirm(address, values)}
        submitLabel={t("contact.confirm")}
      >
        <TextField
          name="code"
          autoFocus
          dir="ltr"
          inputMode="numeric"
          autoComplete="one-time-code"
          className="max-w-64"
          label={t("signIn.code")}
          hint={t("signIn.textLead", { number: `\u2066${address}\u2069` })}
        />
      </Form>
      <Button variant="secondary" small onClick={() => setAddress(null)}>
        {t("signIn.sendAgain")}
      </Button>
    </>
  );
}
