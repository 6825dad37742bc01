import type { ReactNode } from "react";
import { StaffForm } from "@/components/district/district-forms";
import { StaffRuleForm } from "@/components/sign-in/factor-forms";
import { ActionButton } from "@/components/ui/action-button";
import { Card } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { PageHeader } from "@/components/ui/page-header";
import { Tag } from "@/components/ui/tag";
import { DISTRICT, may } from "@/lib/domain/access/access-rules";
import { requireVisitor } from "@/lib/server/access/request";
import { listStaff } from "@/lib/server/access/staff-roles";
import { currentDistrict } from "@/lib/server/district/current-district";
import { settings } from "@/lib/server/platform/settings";
import { listProfiles } from "@/lib/server/schools/profiles";
import { listFactorHolders } from "@/lib/server/sign-in/second-factor";
import { grantRoleAction, removeFactorAction, removeRoleAction, setStaffRuleAction } from "./actions";

export default async function StaffPage(): Promise<ReactNode> {
  const visitor = await requireVisitor("oversee");
  const canManage = may(visitor, "manage", DISTRICT);
  const [schools, withApps, { staffRule }] = await Promise.all([
    listProfiles(visitor),
    listFactorHolders(visitor),
    currentDistrict(),
  ]);
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Staff">A role belongs to an email address. It starts and ends at once.</PageHeader>
      <ul className="border-line divide-line divide-y rounded-2xl border bg-white">
        {(await listStaff(visitor)).map(({ email, role, schoolIds }) => (
          <li key={email} className="flex flex-wrap items-center gap-3 px-4 py-3 sm:px-6">
            <span className="min-w-0 grow">
              <span className="me-2">{email}</span> <Tag tone={role === "admin" ? "info" : "plain"}>{role}</Tag>{" "}
              {withApps.includes(email) && <Tag tone="good">has an app</Tag>}
              {schoolIds.length > 0 && (
                <span className="text-muted block text-sm">
                  {schools
                    .filter(({ id }) => schoolIds.includes(id))
                    .map(({ name }) => name)
                    .join(", ")}
                </span>
              )}
            </span>
            {canManage && withApps.includes(email) && email !== visitor.email && (
              <ConfirmButton
                small
                variant="secondary"
                label="Reset their app"
                confirmLabel="Yes, reset it"
                action={removeFactorAction.bind(null, email)}
              >
                {email} is signed out, and can then sign in without it. Make sure that it is they who ask.
              </ConfirmButton>
            )}
            {canManage && (
              <ActionButton small variant="secondary" action={removeRoleAction.bind(null, email)}>
                Remove<span className="sr-only"> {email}</span>
              </ActionButton>
            )}
          </li>
        ))}
      </ul>
      {canManage && (
        <Card title="Add someone, or change a role">
          <StaffForm
            schools={schools.map(({ id, name }) => ({ value: id, label: `${name} (${id})` }))}
            action={grantRoleAction}
          />
        </Card>
      )}
      {canManage && (
        <Card title="How staff sign in">
          <StaffRuleForm rule={staffRule} hasProvider={settings().oidc !== null} action={setStaffRuleAction} />
        </Card>
      )}
    </div>
  );
}
