import { headerKey } from "@/lib/files/formats/columns";
import { ProblemLog, quoted } from "@/lib/files/formats/problems";
import { propertyFinder, type Shape, valueOf } from "@/lib/files/formats/shapes/shapes";
import { SchoolDirectory } from "@/lib/files/schools/school-directory";

/** Map programs number their features, and those numbers can pass for schools' ids. */
const NEVER_A_SCHOOL =
  /^(?:o(?:bject)?id\d*|(?:ogc)?fid\d*|gid|cartodbid|index|shape.*|area|perimeter|acres|kind|gs(?:lo|hi))$|grade|level/;
const ABOUT_SCHOOL = /sch|name|program|campus|site|dbn|code|elem|middle|high|^[emh]s/;
const ZONE_WORDS = / (?:(?:attendance|walk|walking) )?(?:area|zone|boundary)$/i;

/** The schools that a property's value names, as written. A shared zone names several. */
export function namesIn(value: string | null, directory: SchoolDirectory): string[] {
  if (value === null) return [];
  return directory
    .split(value)
    .map((name) =>
      !directory.knows(name) && directory.knows(name.replace(ZONE_WORDS, "")) ? name.replace(ZONE_WORDS, "") : name,
    );
}

/** The properties that name a shape's schools: those that were asked for, school_id, or the one whose values do. */
export function schoolProperties(
  shapes: Shape[],
  directory: SchoolDirectory,
  asked: string | undefined,
  log: ProblemLog,
): string[] {
  const { names, find } = propertyFinder(shapes);
  const present =
    names.length > 0 ? `The file has ${names.slice(0, 30).map(quoted).join(", ")}.` : "The file has no properties.";
  const candidates = names
    .slice(0, 200)
    .filter((name) => !NEVER_A_SCHOOL.test(headerKey(name)))
    .map((name) => {
      const values = shapes.map((shape) => namesIn(valueOf(shape, name), directory));
      const ids = values.map((each) =>
        each.flatMap((text) => directory.find(text)?.id ?? (directory.knows(text) ? "" : [])),
      );
      const found = ids.filter((each) => each.length > 0).length;
      // Small numbers under a name that says nothing of schools match by chance.
      const isSure = ABOUT_SCHOOL.test(headerKey(name)) || values.flat().some((text) => !/^\d{1,3}$/.test(text));
      return { name, ids, found, isSure, isFull: found * 2 > values.filter((each) => each.length > 0).length };
    })
    .filter(({ found }) => found > 0)
    .sort((a, b) => Number(b.isSure) - Number(a.isSure) || b.found - a.found);

  const stated =
    asked === undefined
      ? [find("school_id") ?? []].flat()
      : (find(asked) ? [asked] : asked.split(",")).map(
          (name) => find(name) ?? log.stop(null, `No feature has a property ${quoted(name.trim())}. ${present}`),
        );
  const best = candidates[0];
  const chosen = stated.length > 0 ? stated : best ? [best.name] : [];
  if (chosen.length === 0)
    log.stop(
      null,
      `No property holds the id or name of a school. Add a school_id property, or say which one names the school. ${present}`,
    );

  const read = candidates.filter(({ name }) => chosen.includes(name));
  const differs = ({ ids }: (typeof candidates)[number]) =>
    ids.some((each, shape) =>
      each.some((id) => id && !read.some((own) => own.ids[shape]!.some((other) => other === id || !other))),
    );
  const rivals = candidates
    .filter((each) => each.isFull && each.isSure === (best?.isSure ?? true) && differs(each))
    .map(({ name }) => name);
  if (stated.length === 0 && rivals.length > 0)
    log.stop(
      null,
      `The properties ${[...chosen, ...rivals].map(quoted).join(", ")} name different schools. Say which one to read, or several with commas between them (--zone-id on the command line).`,
    );
  if (stated.length === 0) log.warn(null, chosen[0]!, `The property ${quoted(chosen[0]!)} was read as the school.`);
  for (const name of rivals) log.warn(null, name, "This property names other schools, and was not read.");
  return chosen;
}
