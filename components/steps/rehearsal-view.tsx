import type { ReactNode } from "react";
import { PlacementCharts } from "@/components/results/placement-charts";
import { GradeLinks } from "@/components/rounds/grade-links";
import { MECHANISM_NAMES } from "@/components/rounds/mechanism-words";
import { BarChart } from "@/components/ui/bar-chart";
import { Disclosure } from "@/components/ui/disclosure";
import { count } from "@/components/ui/office-words";
import { Table } from "@/components/ui/table";
import type { RuleResult, Spread } from "@/lib/domain/results/compare";
import { MILE_EDGES, type Demand, type Rehearsal } from "@/lib/domain/steps/rehearsal";

const SCHOOLS_CHARTED = 10;
const RULE_NAMES = { ...MECHANISM_NAMES, boston: "Old rule: Boston", columbus: "Old rule: Columbus" };
const DISTANCE_BANDS = [
  ...MILE_EDGES.map((edge, index) => `${MILE_EDGES[index - 1] ?? 0} to ${edge} mi`),
  `Over ${MILE_EDGES.at(-1)} mi`,
];

function DemandSection({
  demand,
  names,
  wanted,
}: {
  demand: Demand[];
  names: Map<string, string>;
  wanted: string;
}): ReactNode {
  const grades = [...new Set(demand.map(({ grade }) => grade))];
  const grade = grades.includes(wanted) ? wanted : grades[0]!;
  const nameOf = ({ schoolId }: Demand): string => names.get(schoolId) ?? schoolId;
  const schools = demand
    .filter((school) => school.grade === grade)
    .sort((a, b) => b.rankedFirst - b.seats - (a.rankedFirst - a.seats));
  return (
    <section className="space-y-3">
      <h2>Demand against seats</h2>
      <GradeLinks grades={grades} current={grade} />
      <BarChart
        title="Where first choices most exceed seats"
        series={["Ranked it first", "Seats"]}
        rows={schools
          .slice(0, SCHOOLS_CHARTED)
          .map((school) => ({ label: nameOf(school), values: [school.rankedFirst, school.seats] }))}
      />
      <Disclosure summary="Every school of this grade">
        <Table
          caption="Demand by school"
          rows={schools}
          columns={[
            { heading: "School", cell: nameOf },
            { heading: "Seats", numeric: true, cell: ({ seats }) => count(seats) },
            { heading: "Ranked it first", numeric: true, cell: ({ rankedFirst }) => count(rankedFirst) },
            { heading: "Ranked it", numeric: true, cell: ({ ranked }) => count(ranked) },
            { heading: "Filled", numeric: true, cell: ({ filled }) => count(Math.round(filled)) },
          ]}
        />
      </Disclosure>
    </section>
  );
}

function spread({ mean, least, most }: Spread): ReactNode {
  return (
    <>
      {count(Math.round(mean))}
      {least < most && (
        <span className="text-muted block text-xs whitespace-nowrap">
          {count(least)} to {count(most)}
        </span>
      )}
    </>
  );
}

function RulesSection({ rules, children, policy }: Rehearsal): ReactNode {
  const nameOf = ({ mechanism }: RuleResult): string =>
    RULE_NAMES[mechanism] + (mechanism === policy.mechanism ? " (yours)" : "");
  const chart = (title: string, note: string, of: (rule: RuleResult) => number): ReactNode => (
    <BarChart
      title={title}
      note={note}
      total={children}
      rows={rules.map((rule) => ({ label: nameOf(rule), values: [of(rule)] }))}
    />
  );
  const gaming = ({ couldGame: { mean, tried, eligible } }: RuleResult): string =>
    `${tried < eligible && mean > 0 ? "about " : ""}${count(Math.round(mean))}`;
  return (
    <section className="space-y-3">
      <h2>Your rule against the others</h2>
      <p className="max-w-prose">
        Each rule runs on the same lists and lotteries. The old rules reward gaming, so they can never be published.
        Families would not list honestly under them, which flatters their first choices here.
      </p>
      <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
        {chart("Got a first choice", "More is better.", (rule) => rule.firstChoice.mean)}
        {chart("Got no seat", "Fewer is better.", (rule) => rule.unplaced.mean)}
        {chart("Passed over", "Lost a school to a child behind them in its line.", (rule) => rule.passedOver.mean)}
        {chart(
          "Could gain by gaming",
          "By listing one school alone. From a sample for the old rules; the others are proved to allow no gain.",
          (rule) => rule.couldGame.mean,
        )}
      </div>
      <Table
        caption="Rules compared: the mean, and the range over the lotteries"
        rows={rules}
        columns={[
          { heading: "Rule", cell: nameOf },
          { heading: "First choice", numeric: true, cell: (rule) => spread(rule.firstChoice) },
          { heading: "Top three", numeric: true, cell: (rule) => spread(rule.topThree) },
          { heading: "No seat", numeric: true, cell: (rule) => spread(rule.unplaced) },
          { heading: "Passed over", numeric: true, cell: (rule) => spread(rule.passedOver) },
          { heading: "Could swap", numeric: true, cell: (rule) => spread(rule.couldSwap) },
          { heading: "Could game", numeric: true, cell: gaming },
          { heading: "Mean miles", numeric: true, cell: ({ miles }) => miles?.mean.toFixed(2) ?? "unknown" },
        ]}
      />
    </section>
  );
}

export function RehearsalView(props: { totals: Rehearsal; names: Map<string, string>; grade: string }): ReactNode {
  const { policy, choices, tiers, distances, demand } = props.totals;
  const measured = distances.reduce((sum, children) => sum + children, 0);
  return (
    <>
      <section className="space-y-3">
        <h2>What children would get</h2>
        <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
          <PlacementCharts policy={policy} choices={choices.map((children) => ({ children }))} tiers={tiers} />
        </div>
        {measured > 0 ? (
          <BarChart
            title="Distance from home to school"
            note="In a straight line, for placed children whose home and school have coordinates."
            total={measured}
            rows={distances.map((children, band) => ({ label: DISTANCE_BANDS[band]!, values: [children] }))}
          />
        ) : (
          <p className="text-muted">Distances are not shown: no placed child has both a located home and school.</p>
        )}
      </section>
      <DemandSection demand={demand} names={props.names} wanted={props.grade} />
      <RulesSection {...props.totals} />
    </>
  );
}
