import { getTranslations } from "next-intl/server";
import { redirect } from "next/navigation";
import type { RouteProps } from "@/app/routing";
import { firstNameOf } from "@/components/households/child-words";
import { takesEdits } from "@/lib/domain/applications/child-progress";
import type { Translate } from "@/lib/messages/types";
import { orNotFound } from "@/lib/server/access/boundary";
import { requireVisitor } from "@/lib/server/access/request";
import type { Visitor } from "@/lib/server/access/sessions";
import { getOwnChild, type OwnChild } from "@/lib/server/applications/own-child";

export type ChildProps = RouteProps<"applicationId">;

export interface ChildPage extends OwnChild {
  own: OwnChild;
  visitor: Visitor;
  t: Translate;
  name: string;
  /** The address of the child's task list, and the link back to it. */
  href: string;
  back: { href: string; label: string };
}

/** What every page of one child starts from. To anyone but her guardians the page does not exist. */
export async function childPage({ params }: ChildProps): Promise<ChildPage> {
  const visitor = await requireVisitor();
  const [t, own] = await Promise.all([
    getTranslations(),
    orNotFound(getOwnChild(visitor, (await params).applicationId)),
  ]);
  const name = firstNameOf(own.child, t);
  const href = `/family/${own.child.id}`;
  return { ...own, own, visitor, t, name, href, back: { href, label: t("tasks.title", { name }) } };
}

/** For a page that changes the application. Once that is over, the task list says why. */
export async function openChildPage(props: ChildProps): Promise<ChildPage> {
  const page = await childPage(props);
  if (!takesEdits(page.child, page.round) || page.child.withdrawnAt) redirect(page.href);
  return page;
}

/** For a page about the child's home, which a guardian who lives apart does not see. */
export async function atHomePage(props: ChildProps): Promise<ChildPage> {
  const page = await openChildPage(props);
  if (page.apart) redirect(page.href);
  return page;
}
