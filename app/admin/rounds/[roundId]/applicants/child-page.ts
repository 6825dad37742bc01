import type { ComponentProps } from "react";
import type { ApplicationForm } from "@/components/applications/application-form";
import { childHref, childName } from "@/components/casework/casework-words";
import { may, onRound, type Permission } from "@/lib/domain/access/access-rules";
import { isOver, isUnfrozen } from "@/lib/domain/rounds/round-states";
import { factColumns } from "@/lib/files/applications/application-columns";
import { orNotFound } from "@/lib/server/access/boundary";
import type { Application } from "@/lib/server/applications/application";
import { viewChild } from "@/lib/server/casework/child-file";
import type { Round } from "@/lib/server/rounds/round";
import { listSchools } from "@/lib/server/schools/list-schools";
import { roundPage, type RoundPage, type RoundProps } from "../round-page";

export type ChildProps = RoundProps<"applicationId">;
export type ChildPage = RoundPage & { child: Application; back: { href: string; label: string } };

export const canDoCasework = ({ visitor, round }: RoundPage): boolean =>
  may(visitor, "casework", onRound(round.id)) && !isOver(round.state);

/** A late application stays open to correction until the year is closed. */
export const canCorrect = (page: RoundPage, child?: Application): boolean =>
  canDoCasework(page) && (isUnfrozen(page.round.state) || child?.late === true);

/** `back` leads to the child's own page. */
export async function childPage(props: ChildProps, permission: Permission): Promise<ChildPage> {
  const page = await roundPage(props, permission);
  const child = await orNotFound(viewChild(page.visitor, page.round.id, (await props.params).applicationId));
  return { ...page, child, back: { href: childHref(page.href, child.id), label: childName(child) } };
}

export async function applicationOptions(
  round: Round,
): Promise<Pick<ComponentProps<typeof ApplicationForm>, "schools" | "facts" | "types">> {
  const schools = await listSchools(round);
  const quotas = schools.flatMap(({ grades }) => grades.flatMap((offer) => offer.quotas ?? []));
  return {
    schools: schools.map(({ id, name, grades }) => ({
      value: id,
      label: `${name} (${id})`,
      grades: grades.map(({ grade }) => grade),
    })),
    facts: factColumns(round.policy).map(({ name, description }) => ({
      value: name,
      label: description.replace("Yes or no: ", ""),
    })),
    types: [...new Set([...quotas, ...(round.policy.quotaBand?.mix ?? [])].map(([type]) => type))],
  };
}
