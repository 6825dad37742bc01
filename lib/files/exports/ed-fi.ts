import type { OutputTable } from "../formats/columns";

const ORDINALS = "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh Twelfth".split(" ");

function gradeLevel(grade: string): string {
  if (grade.startsWith("PK")) return "Prekindergarten";
  if (grade === "K") return "Kindergarten";
  if (grade === "TK") return "Transitional Kindergarten";
  const ordinal = ORDINALS[Number(grade) - 1];
  return ordinal ? `${ordinal} grade` : "Other";
}

/** The required fields of Ed-Fi's StudentSchoolAssociation, each headed by its path in that resource. */
export function studentSchoolAssociations(
  seats: { studentId: string; schoolId: string; grade: string }[],
  entryDate: string,
): OutputTable {
  return [
    ["studentReference.studentUniqueId", "schoolReference.schoolId", "entryDate", "entryGradeLevelDescriptor"],
    ...seats.map(({ studentId, schoolId, grade }) => [
      studentId,
      schoolId,
      entryDate,
      `uri://ed-fi.org/GradeLevelDescriptor#${gradeLevel(grade)}`,
    ]),
  ];
}
