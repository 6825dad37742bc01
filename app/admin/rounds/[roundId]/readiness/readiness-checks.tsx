import type { ReactNode } from "react";
import { GROUP_NAMES, officeSchoolHref, QUEUE_WORDS } from "@/components/casework/casework-words";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import { type Task, TaskList } from "@/components/ui/task-list";
import type { SeatFinding } from "@/lib/domain/lottery/guarantees";
import { asksType, isAsked } from "@/lib/domain/rounds/questions";
import { hasQuotas } from "@/lib/domain/schools/seat-rules";
import { factColumns } from "@/lib/files/applications/application-columns";
import type { Group } from "@/lib/server/applications/conditions";
import { shownQueues } from "@/lib/server/casework/queue-counts";
import { checkReadiness } from "@/lib/server/casework/readiness";
import type { RoundPage } from "../round-page";
import { streetChecks } from "./street-checks";

const status = (found: number): Pick<Task, "status" | "tone"> =>
  found === 0 ? { status: "None", tone: "good" } : { status: `${count(found)} to check`, tone: "warn" };

const FILL_IN = "Families are not asked. Download the applicants, fill in the column and import the file.";

export async function ReadinessChecks(page: RoundPage): Promise<ReactNode> {
  const { visitor, round, href } = page;
  const { schools, queues, children, farFromDemand, farFromLastYear, guarantees } = await checkReadiness(
    visitor,
    round,
  );
  const names = new Map(schools.map(({ id, name }) => [id, name]));

  const linked = (title: string, found: number, path: string, hint: string): Task => ({
    title,
    ...status(found),
    ...(found > 0 && { href: href + path, hint }),
  });
  const group = (name: Group, hint: string): Task =>
    linked(GROUP_NAMES[name], children[name], `/applicants?show=${name}`, hint);
  const atSchools = (title: string, findings: (Pick<SeatFinding, "schoolId"> & Partial<SeatFinding>)[]): Task => ({
    title,
    ...status(findings.length),
    hint: findings.length > 0 && (
      <Disclosure summary="Show the schools">
        <ul className="text-ink space-y-2">
          {findings.map(({ schoolId, grade, text }, index) => (
            <li key={index}>
              <Link href={officeSchoolHref(href, schoolId)}>{names.get(schoolId)}</Link>
              {grade && `, grade ${grade}. ${text}`}
            </li>
          ))}
        </ul>
      </Disclosure>
    ),
  });
  const unchecked = (title: string, hint: string): Task => ({ title, hint, status: "Not checked", tone: "plain" });
  const toType = asksType(round.policy) ? "Decide their answers under Queues, or state their types." : FILL_IN;
  const [LAST_YEAR, GUARANTEES] = ["Seats far from last year’s", "More guarantees than seats"];

  const sections: Record<string, Task[]> = {
    Queues: shownQueues(queues, round).map((queue) =>
      linked(QUEUE_WORDS[queue].title, queues[queue], `/queues?queue=${queue}`, QUEUE_WORDS[queue].ifLeft),
    ),
    [`Applicants (${count(children.all)})`]: [
      group(
        "unsubmitted",
        round.policy.countUnsubmitted ? "The policy counts these lists." : "The policy does not count these lists.",
      ),
      group("changed", "The submitted list counts, and the later changes do not."),
      group("empty", "They can get only a guaranteed seat."),
      group("unlocated", "They get a walk zone only where the district lists them in it."),
      ...(hasQuotas(round.policy, schools)
        ? [group("untyped", `No quota would hold them, so the freeze waits for those who applied online. ${toType}`)]
        : []),
      ...(factColumns(round.policy).some(({ name, required }) => required && !isAsked(round.policy, name))
        ? [group("noFacts", `They count as meeting none. ${FILL_IN}`)]
        : []),
      ...(round.policy.guarantees.currentSchool
        ? [group("offRoster", "They have no guarantee there until you enter the school in a correction.")]
        : []),
    ],
    [`Schools (${count(schools.length)})`]: [
      atSchools(
        "Schools without coordinates or a walk zone",
        schools.filter(({ location, walkZone }) => !location && !walkZone).map(({ id }) => ({ schoolId: id })),
      ),
      farFromLastYear
        ? atSchools(LAST_YEAR, farFromLastYear)
        : unchecked(LAST_YEAR, "This round was not copied from an earlier one."),
      ...(round.policy.guarantees.attendanceArea
        ? [
            linked(
              "Attendance areas missing",
              Number(!schools.some(({ attendanceArea }) => attendanceArea)),
              "/imports",
              "The policy guarantees attendance areas, and there are none. Import them as zones of that kind.",
            ),
          ]
        : []),
      atSchools("Seats far from demand", farFromDemand),
      guarantees ? atSchools(GUARANTEES, guarantees) : unchecked(GUARANTEES, "The policy guarantees no seats."),
    ],
  };
  const walks = await streetChecks(page, schools);
  if (walks.length > 0) sections["Walks along streets"] = walks;

  return Object.entries(sections).map(([title, tasks]) => (
    <section key={title} className="space-y-3">
      <h2>{title}</h2>
      <TaskList tasks={tasks} />
    </section>
  ));
}
