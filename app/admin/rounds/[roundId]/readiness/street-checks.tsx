import type { RoundPage } from "@/app/admin/rounds/[roundId]/round-page";
import { childHref, officeSchoolHref } from "@/components/casework/casework-words";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { count } from "@/components/ui/office-words";
import type { Task } from "@/components/ui/task-list";
import { walksByStreets } from "@/lib/domain/rounds/policy";
import type { School } from "@/lib/domain/schools/school";
import { offStreets, STREET_DOUBTS, type StreetDoubt } from "@/lib/domain/schools/street-walks";
import { homesOffStreets } from "@/lib/server/casework/off-streets";
import { streetsOf } from "@/lib/server/schools/round-streets";

const HOMES_SHOWN = 100;

/** For a round that measures walks along streets. */
export async function streetChecks({ round, href }: RoundPage, schools: School[]): Promise<Task[]> {
  if (!walksByStreets(round.policy)) return [];
  const streets = await streetsOf(round);
  if (!streets)
    return [
      {
        title: "Streets",
        status: "Missing",
        tone: "warn",
        href: `${href}/imports`,
        hint: "The policy measures walks along streets.",
      },
    ];

  const check = (title: string, advice: string, found: { name: string; href: string; doubt: StreetDoubt }[]): Task =>
    found.length === 0
      ? { title, status: "None", tone: "good" }
      : {
          title,
          status: `${count(found.length)} to check`,
          tone: "warn",
          hint: (
            <>
              {advice}
              <Disclosure summary={found.length > HOMES_SHOWN ? `Show the first ${HOMES_SHOWN}` : "Show them"}>
                <ul className="text-ink space-y-2">
                  {found.slice(0, HOMES_SHOWN).map(({ name, href: to, doubt }) => (
                    <li key={to}>
                      <Link href={to}>{name}</Link> {STREET_DOUBTS[doubt]}.
                    </li>
                  ))}
                </ul>
              </Disclosure>
            </>
          ),
        };
  const homes = await homesOffStreets(round, schools);
  const cutOff = offStreets(streets, schools, ({ location, walkZone }) => (walkZone ? null : location));
  return [
    check(
      "Homes off the street map",
      "They may miss a walk zone. Decide it on each child’s page, move the home, or import better streets.",
      homes.map(({ id, studentId, doubt }) => ({ name: `Student ${studentId}`, href: childHref(href, id), doubt })),
    ),
    check(
      "Schools off the street map",
      "Homes near them may miss the walk zone. Move the school to its gate, or import a zone for it.",
      cutOff.map(({ id, name, doubt }) => ({ name, href: officeSchoolHref(href, id), doubt })),
    ),
  ];
}
