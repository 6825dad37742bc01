import { getLocale } from "next-intl/server";
import { describeSchool, type FoundSchool } from "@/lib/domain/applications/search-schools";
import { type Attribute, featuresOf } from "@/lib/domain/schools/attributes";
import { gradesOf } from "@/lib/domain/schools/grades";
import { campusOf, type School } from "@/lib/domain/schools/school";
import { currentVisitor } from "@/lib/server/access/request";
import type { ChildView } from "@/lib/server/applications/child-view";
import { listOwnChildren, type OwnChild } from "@/lib/server/applications/own-child";
import type { Round } from "@/lib/server/rounds/round";
import { listAttributes } from "@/lib/server/schools/attributes";
import { loadProfiles, type Profile } from "@/lib/server/schools/profiles";
import { schoolsOnOffer, viewSchools } from "@/lib/server/seats/shares";

/** The visitor's children, and the one for whom schools are shown: the one asked for, or else one still applying. */
export async function chooseChild(
  wanted: string,
  roundId?: number,
): Promise<{ children: OwnChild[]; own: OwnChild | null }> {
  const visitor = await currentVisitor();
  const children = (visitor ? await listOwnChildren(visitor) : []).filter(
    ({ round }) => roundId === undefined || round.id === roundId,
  );
  const own = children.find(({ child, round }) =>
    wanted ? child.id === wanted : round.acceptsLists && !child.withdrawnAt,
  );
  return { children, own: own ?? null };
}

export interface Directory {
  found: (FoundSchool & { profile: Profile })[];
  attributes: Attribute[];
  view: ChildView | null;
}

/** A round's schools with their profiles, as they stand to the chosen child and her brothers and sisters. */
export async function directoryOf(
  round: Round,
  { own, children }: Awaited<ReturnType<typeof chooseChild>>,
): Promise<Directory> {
  const view = own && (await viewSchools(own));
  const schools = view?.schools ?? (await schoolsOnOffer(round));
  const [locale, attributes, profileOf] = await Promise.all([
    getLocale(),
    listAttributes(),
    loadProfiles(schools.map(({ id }) => id)),
  ]);
  const grades = new Set(
    children
      .filter((each) => each.round.id === own?.round.id && !each.child.withdrawnAt)
      .map(({ child }) => child.grade),
  );
  const servesAll = (school: School): boolean => {
    const served = gradesOf(schools.filter((other) => campusOf(other) === campusOf(school)));
    return [...grades].every((grade) => served.includes(grade));
  };
  const found = schools.map((school) => {
    const profile = profileOf(school.id);
    const words = Object.values(profile.values)
      .flatMap((each) => Object.values(each!))
      .join(" ");
    return {
      ...describeSchool(school, view),
      profile,
      words,
      features: featuresOf(profile.values, attributes, locale),
      servesAll: grades.size > 1 && servesAll(school),
    };
  });
  return { found, attributes, view };
}
