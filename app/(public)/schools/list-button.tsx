import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { appendSchoolAction } from "@/app/family/[applicationId]/actions";
import { pickedSchools } from "@/app/picked-schools";
import { AddToList } from "@/components/applications/add-to-list";
import { PickSchool } from "@/components/applications/pick-school";
import { takesChildren, takesEdits } from "@/lib/domain/applications/child-progress";
import type { School } from "@/lib/domain/schools/school";
import type { OwnChild } from "@/lib/server/applications/own-child";
import type { Round } from "@/lib/server/rounds/round";

/** Adds a school to the chosen child's list or, for a visitor with no application yet, to the one on her device. */
export async function ListButton({
  school: { id, name },
  round,
  own,
}: {
  school: School;
  round: Round;
  own: OwnChild | null;
}): Promise<ReactNode> {
  if (own)
    return (
      takesEdits(own.child, round) &&
      !own.child.withdrawnAt && (
        <AddToList
          schoolName={name}
          index={own.child.ranking.indexOf(id)}
          add={appendSchoolAction.bind(null, own.child.id, id)}
        />
      )
    );
  if (!takesChildren(round)) return null;
  const [t, picked] = await Promise.all([getTranslations("schools"), pickedSchools()]);
  return (
    <PickSchool
      {...{ id, name, picked }}
      label={picked.includes(id) ? t("unpick", { position: picked.indexOf(id) + 1 }) : t("addToList")}
    />
  );
}
