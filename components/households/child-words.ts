import type { Translate } from "@/lib/messages/types";

interface Named {
  firstName: string | null;
  lastName: string | null;
  studentId: string;
}

// A child whom the district imported may have no name.
export function firstNameOf(child: Named, t: Translate): string {
  return child.firstName ?? t("common.student", { id: child.studentId });
}

export function fullNameOf(child: Named, t: Translate): string {
  return [firstNameOf(child, t), child.lastName].filter(Boolean).join(" ");
}
