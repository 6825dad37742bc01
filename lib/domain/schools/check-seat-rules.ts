import { schoolsOfMarket } from "@/lib/domain/schools/seat-rules";
import type { Policy } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";

/** Refuses now what the freeze would refuse later: quotas beside reserves, an unknown fact, or scores without priorities. */
export function checkSeatRules(schools: School[], policy: Policy): void {
  for (const school of schools) for (const { grade } of school.grades) schoolsOfMarket([school], grade, [], policy);
}
