import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { GradeSeats, School } from "@/lib/domain/schools/school";

export function SeatsAndDemand({ grades }: { grades: GradeSeats[] }): ReactNode {
  const t = useTranslations();
  return (
    <ul className="text-sm">
      {grades.map(({ grade, seats, previousApplicants }) => (
        <li key={grade}>
          <span className="font-medium">{t("common.grade", { grade })}:</span> {t("common.seats", { seats })}
          {previousApplicants !== null && ` · ${t("schools.demand", { count: previousApplicants })}`}
        </li>
      ))}
    </ul>
  );
}

export function SchoolContact({ school: { address, website } }: { school: School }): ReactNode {
  const t = useTranslations("schools");
  return (
    <>
      {address && (
        <p>
          <bdi>{address}</bdi>
        </p>
      )}
      {website && (
        <p>
          <a href={website} rel="noreferrer" className="link inline-block py-1">
            {t("website")}
          </a>
        </p>
      )}
    </>
  );
}
