import { EDFI_SCHOOL_ID } from "@/lib/domain/seats/ed-fi-form";
import type { OutputTable } from "@/lib/files/formats/columns";

const ORDINALS = "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh Twelfth".split(" ");

/** What the district's server calls its schools and grades, where that is not the usual. */
export type EdFiCodes = Record<"school" | "grade", Map<string, string>>;

function usualDescriptor(grade: string): string | null {
  if (grade.startsWith("PK")) return "Prekindergarten";
  if (grade === "K") return "Kindergarten";
  if (grade === "TK") return "Transitional Kindergarten";
  const ordinal = ORDINALS[Number(grade) - 1];
  return ordinal ? `${ordinal} grade` : null;
}

/** Why a server would not take this school's rows, if it would not. */
export function schoolIdFault(id: string, { school }: EdFiCodes): string | null {
  return EDFI_SCHOOL_ID.test(school.get(id) ?? id)
    ? null
    : /^0\d+$/.test(id)
      ? `${id} has a leading zero, which an Ed-Fi id cannot.`
      : `${id} is no integer, and an Ed-Fi id must be.`;
}

export function gradeFault(grade: string, codes: EdFiCodes): string | null {
  if (codes.grade.has(grade)) return null;
  if (grade === "TK" || grade.startsWith("PK"))
    return `Written as “${usualDescriptor(grade)}”, which a server before Data Standard 4 may lack.`;
  return usualDescriptor(grade) ? null : "It has no descriptor, and is written as “Other”.";
}

/** The required fields of Ed-Fi's StudentSchoolAssociation, each headed by its path in that resource. */
export function studentSchoolAssociations(
  seats: { studentId: string; schoolId: string; grade: string }[],
  entryDate: string,
  codes: EdFiCodes,
): OutputTable {
  const descriptor = (grade: string) => {
    const code = codes.grade.get(grade) ?? usualDescriptor(grade) ?? "Other";
    return code.includes("#") ? code : `uri://ed-fi.org/GradeLevelDescriptor#${code}`;
  };
  return [
    ["studentReference.studentUniqueId", "schoolReference.schoolId", "entryDate", "entryGradeLevelDescriptor"],
    ...seats.map(({ studentId, schoolId, grade }) => [
      studentId,
      codes.school.get(schoolId) ?? schoolId,
      entryDate,
      descriptor(grade),
    ]),
  ];
}
