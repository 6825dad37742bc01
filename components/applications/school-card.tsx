import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SeatsAndDemand } from "@/components/schools/school-facts";
import { Link } from "@/components/ui/link";
import type { FoundSchool } from "@/lib/domain/applications/search-schools";
import type { Policy } from "@/lib/domain/rounds/policy";
import { PriorityHere } from "./priority-here";

interface Props {
  found: FoundSchool;
  href: string;
  policy: Policy;
  grade: string | null;
  children?: ReactNode;
}

export function SchoolCard({ found: { school, miles, priority }, href, policy, grade, children }: Props): ReactNode {
  const t = useTranslations("common");
  return (
    <li className="card flex min-w-0 flex-col items-start gap-2 sm:p-5">
      <h2 className="text-lg sm:text-xl">
        <Link href={href} className="text-brand underline decoration-1 underline-offset-4">
          <bdi>{school.name}</bdi>
        </Link>
      </h2>
      <p className="text-muted text-sm">
        {miles !== null && (
          <span className="text-ink font-medium">
            {t("miles", { miles })}
            {school.address && " · "}
          </span>
        )}
        <bdi>{school.address}</bdi>
      </p>
      {school.description && (
        <p dir="auto" className="line-clamp-2 text-sm">
          {school.description}
        </p>
      )}
      <SeatsAndDemand grades={school.grades.filter((each) => grade === null || each.grade === grade)} />
      {priority && <PriorityHere policy={policy} priority={priority} />}
      {children && <div className="mt-auto pt-1">{children}</div>}
    </li>
  );
}
