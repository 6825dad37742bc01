import type { ReactNode } from "react";
import { correctRecordAction, eraseHouseholdAction } from "@/app/admin/children/actions";
import { ChildRecordForm } from "@/components/households/record-forms";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { PageHeader } from "@/components/ui/page-header";
import { TwoStepReasonForm } from "@/components/ui/two-step-form";
import { recordValues } from "@/lib/server/applications/correct-child";
import { countHousemates } from "@/lib/server/households/household";
import { childPage, type ChildProps } from "../../child-page";

export default async function RecordPage(props: ChildProps): Promise<ReactNode> {
  const { child, href, caption, back, canManage } = await childPage(props, "casework");
  const housemates = await countHousemates(child);
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Her record" caption={caption} back={back}>
        It outlasts every round, and can be corrected at any time. Guardians are on her own page.
      </PageHeader>
      <Card title="Correct her name, birth date or home">
        <ChildRecordForm
          values={recordValues(child)}
          hasHousemates={housemates > 0}
          action={correctRecordAction.bind(null, child.id)}
          next={back.href}
        />
      </Card>
      {canManage && (
        <>
          <Card title="She has a second record">
            <form action="/admin/children/merge" className="flex flex-wrap items-end gap-3">
              <input type="hidden" name="child" value={child.id} />
              <label className="font-semibold">
                Student ID of the other record
                <input name="student" required autoComplete="off" className="input mt-1 font-normal" />
              </label>
              <Button type="submit" variant="secondary">
                Compare the two
              </Button>
            </form>
          </Card>
          <Card title="Erase her household">
            <p>
              At the family’s request, once none of its children has an application in an open year. Children in it:{" "}
              {housemates + 1}.
            </p>
            <Disclosure summary="Erase this household">
              <TwoStepReasonForm
                danger
                confirmLabel="Erase the household"
                next={`${href}/applicants`}
                action={eraseHouseholdAction.bind(null, child.id)}
              />
            </Disclosure>
          </Card>
        </>
      )}
    </div>
  );
}
