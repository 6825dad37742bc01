import type { Option } from "@/components/ui/fields";
import type { Policy } from "@/lib/domain/rounds/policy";
import { gradesOf } from "@/lib/domain/schools/grades";
import type { School } from "@/lib/domain/schools/school";
import type { Year } from "@/lib/server/years/year";
import type { ChildOptions } from "./child-form";

export function schoolOptions(schools: School[]): Option[] {
  return schools.map(({ id, name }) => ({ value: id, label: name }));
}

export function childFormOptions(schools: School[], policy: Policy, { ageCutoff }: Year): ChildOptions {
  return {
    ageCutoff,
    grades: gradesOf(schools),
    currentSchools: policy.guarantees.currentSchool ? schoolOptions(schools) : null,
  };
}
