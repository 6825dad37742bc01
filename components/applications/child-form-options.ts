import type { Option } from "@/components/ui/fields";
import type { Policy } from "@/lib/domain/rounds/policy";
import { gradesOf } from "@/lib/domain/schools/grades";
import type { School } from "@/lib/domain/schools/school";

export function schoolOptions(schools: School[]): Option[] {
  return schools.map(({ id, name }) => ({ value: id, label: name }));
}

export function childFormOptions(
  schools: School[],
  policy: Policy,
): { grades: string[]; currentSchools: Option[] | null } {
  return { grades: gradesOf(schools), currentSchools: policy.guarantees.currentSchool ? schoolOptions(schools) : null };
}
