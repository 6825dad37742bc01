import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import type { RouteProps } from "@/app/routing";
import { EnrolFactor, FactorForm } from "@/components/sign-in/factor-forms";
import { StaffSignIn } from "@/components/sign-in/staff-sign-in";
import { Card } from "@/components/ui/card";
import { ClientMessages } from "@/components/ui/client-messages";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { PageHeader } from "@/components/ui/page-header";
import { localPath } from "@/lib/server/access/local-path";
import { requireVisitor } from "@/lib/server/access/request";
import { settings } from "@/lib/server/platform/settings";
import { recoveryCodesLeft } from "@/lib/server/sign-in/second-factor";
import { beginEnrolmentAction, finishEnrolmentAction, passFactorAction, removeOwnFactorAction } from "./actions";

const LEADS = {
  factor: "Your role needs a second step.",
  enrol: "Your district asks all staff for a second step at sign-in.",
  provider: "Your role counts only when you sign in with your district account.",
  ownAddress: "Your role counts only when you sign in with your email. Sign out, and sign in again with that.",
};

/** What a staff member's sign-in still lacks; or, once it lacks nothing, their authenticator app. */
export default async function StaffSignInPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const visitor = await requireVisitor();
  const { role, missing } = visitor;
  if (!role && !missing) notFound();
  const next = localPath((await searchParams).next);
  const left = role && (await recoveryCodesLeft(visitor));
  return (
    <div className="page-narrow space-y-6">
      <PageHeader title={missing ? "One more step" : "Your second factor"} caption={visitor.email}>
        {missing ? LEADS[missing] : "With an authenticator app, someone who reads your mail cannot act as you."}
      </PageHeader>
      {missing === "factor" && (
        <>
          <FactorForm next={next} action={passFactorAction} />
          <p className="text-muted">
            Lost both the phone and the codes? An admin can remove your app on the Staff page.
          </p>
        </>
      )}
      {missing === "provider" && settings().oidc && (
        <ClientMessages sections={["signIn"]}>
          <StaffSignIn next={next} />
        </ClientMessages>
      )}
      {(missing === "enrol" || (role && left === null)) && (
        <EnrolFactor next={next} begin={beginEnrolmentAction} finish={finishEnrolmentAction} />
      )}
      {left !== null && (
        <Card title="Your app is set up">
          <p>Recovery codes left: {left}. For a new phone or new codes, remove the app and set it up again.</p>
          <ConfirmButton
            variant="secondary"
            label="Remove the app"
            confirmLabel="Yes, remove it"
            action={removeOwnFactorAction}
          >
            Its codes and your recovery codes stop working.
          </ConfirmButton>
        </Card>
      )}
    </div>
  );
}
