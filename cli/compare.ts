import { buildSnapshot } from "@/lib/domain/lottery/snapshot";
import { compareMechanisms, locationsOf, STANDARD_RULES } from "@/lib/domain/results/compare";
import type { Rule } from "@/lib/domain/results/trial-runs";
import { formatComparison } from "./comparison-table";
import { progress } from "./progress";
import { loadRoundInputs, type RoundInputOptions } from "./round-inputs";

interface CompareOptions extends RoundInputOptions {
  seed: string;
  lotteries: number;
  lotteryPerSchool?: boolean;
  json?: boolean;
}

/** Serial has no order at a school for a lottery of its own to change. */
const MORE_RULES: Rule[] = (["ttc", "boston", "columbus"] as const).map((mechanism) => ({
  mechanism,
  lotteryPerSchool: true,
}));

export async function compareCommand(options: CompareOptions): Promise<void> {
  const inputs = await loadRoundInputs(options);
  const snapshot = buildSnapshot(inputs.schools, inputs.applicants, inputs.policy, { streets: inputs.streets });
  const rules = options.lotteryPerSchool ? [...STANDARD_RULES, ...MORE_RULES] : STANDARD_RULES;
  const { seed, lotteries } = options;
  console.error(`Running ${rules.length} rules on each lottery, taking the rankings as honest…`);
  const comparison = compareMechanisms(snapshot, {
    seed,
    lotteries,
    rules,
    locations: locationsOf(inputs.schools, inputs.applicants),
    onLottery: (grade, lottery) => progress(`Grade ${grade}, lottery ${lottery} of ${lotteries}`),
  });
  console.log(options.json ? JSON.stringify(comparison, null, 2) : formatComparison(comparison));
}
