import { schoolsOfMarket } from "@/lib/domain/schools/seat-rules";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";

/** Refuses now what the freeze would refuse later: quotas at a school where the policy reserves seats. */
export function checkSeatRules(schools: School[], policy: Policy): void {
  for (const school of schools) for (const { grade } of school.grades) schoolsOfMarket([school], grade, [], policy);
}
