import type { ReactNode } from "react";
import { useTierWords } from "@/components/rounds/tier-words";
import { BarChart } from "@/components/ui/bar-chart";
import { Link } from "@/components/ui/link";
import { CHOICE_BANDS, GUARANTEED } from "@/lib/domain/results/choices-received";
import { hasGuarantee, type Policy } from "@/lib/domain/rounds/policy";

interface Props {
  policy: Policy;
  /** By `CHOICE_BANDS`. */
  choices: { children: number; exampleHref?: string }[];
  tiers: number[];
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Choices received and tiers, of a rehearsal or of the real match. */
export function PlacementCharts({ policy, choices, tiers }: Props): ReactNode {
  const words = useTierWords(policy);
  const rows = choices.map(({ children, exampleHref }, band) => ({
    label: CHOICE_BANDS[band]!,
    values: [children],
    action: exampleHref && (
      <Link href={exampleHref} className="link ms-1 inline-block py-0.5">
        Example<span className="sr-only">: {CHOICE_BANDS[band]}</span>
      </Link>
    ),
  }));
  return (
    <>
      <BarChart
        title="Choices received"
        total={sum(choices.map(({ children }) => children))}
        rows={rows.filter((_, band) => hasGuarantee(policy) || band !== GUARANTEED)}
      />
      <BarChart
        title="Tier at the school received"
        total={sum(tiers)}
        rows={tiers.map((children, index) => ({ label: `${index + 1}. ${words.tier(index + 1)}`, values: [children] }))}
      />
    </>
  );
}
