import { readFileSync } from "node:fs";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { IntlProvider } from "use-intl";
import { describe, expect, it } from "vitest";
import { loadRoundInputs } from "@/cli/round-inputs";
import { ReasonCard } from "@/components/results/reason-card";
import { db } from "@/db/client";
import { draws, placements, runs, snapshotEntries, tickets } from "@/db/schema";
import { seededRandom, shuffled } from "@/lib/domain/platform/seeded-random";
import { prepareWhatIf } from "@/lib/domain/results/what-if";
import { districtFile, hasDistrictData } from "@/test/support/district-data";
import { seedRound } from "@/test/support/rounds";
import { useDatabase } from "@/test/support/use-database";
import { loadSnapshot } from "../lottery/stored-snapshot";
import { loadResult } from "./load-result";

const messages = JSON.parse(readFileSync("lib/messages/en.json", "utf8"));

/** The words of the reasons, as the result page prints them. */
function shown({ reasons, policy, lottery }) {
  const context = { policy, name: "Kim", childrenInGrade: lottery.childrenInGrade, schoolName: (id) => id };
  const cards = reasons.map((reason, key) => createElement(ReasonCard, { key, reason, choice: key + 1, context }));
  const html = renderToStaticMarkup(createElement(IntlProvider, { locale: "en", timeZone: "UTC", messages }, cards));
  return html
    .split("<li")
    .slice(1)
    .map((card) => card.replace(/<[^>]*>/g, " "));
}

const standingsIn = (text) =>
  [...text.matchAll(/Group (\d) \([^)]*\), lottery number ([\d,]+)/g)].map(
    ([, tier, position]) => tier * 1e6 + Number(position.replace(",", "")),
  );

/** Every child as the run's own rows have her, owing nothing to the stored cutoffs. A standing is one sortable number. */
async function childrenOfRun() {
  const [entries, drawn, placed] = await Promise.all(
    [snapshotEntries, tickets, placements].map((table) => db().select().from(table)),
  );
  const children = new Map(entries.map(({ applicationId, student }) => [applicationId, { ...student }]));
  for (const row of [...drawn, ...placed]) Object.assign(children.get(row.applicationId), row);
  return [...children.values()].map((child) => ({
    ...child,
    standingAt: (id) =>
      (child.tiers.find(({ schools }) => schools.includes(id))?.tier ?? child.baseTier) * 1e6 + child.position,
  }));
}

describe.skipIf(!hasDistrictData).each(["da", "ttc"])("Boston under %s", (mechanism) => {
  useDatabase();

  it(
    "shows every child reasons that agree with the run, and no other order does better",
    { timeout: 600_000 },
    async () => {
      const { schools, applicants, policy } = await loadRoundInputs({
        schools: districtFile("boston/schools.csv"),
        applications: districtFile("boston/applications.csv"),
      });
      const { roundId } = await seedRound({
        schools,
        children: applicants,
        policy: { mechanism },
        secret: "boston",
        state: "published",
      });
      const [[run], [{ seed }], children] = await Promise.all([
        db().select().from(runs),
        db().select().from(draws),
        childrenOfRun(),
      ]);
      expect(children).toHaveLength(5500);
      const admitted = new Map();
      for (const child of children)
        admitted.set(`${child.grade} ${child.schoolId}`, [
          ...(admitted.get(`${child.grade} ${child.schoolId}`) ?? []),
          child,
        ]);

      let checked = 0;
      async function check(child) {
        const result = await loadResult({ id: roundId, policy: { ...policy, mechanism } }, run.id, child.applicationId);
        const missed =
          child.schoolId === null ? child.ranking : child.ranking.slice(0, child.ranking.indexOf(child.schoolId));
        expect(result.reasons.map(({ schoolId }) => schoolId)).toEqual(missed);
        shown(result).forEach((text, index) => {
          const here = admitted.get(`${child.grade} ${missed[index]}`);
          const { seats } = schools
            .find(({ id }) => id === missed[index])
            .grades.find(({ grade }) => grade === child.grade);
          expect([here.length, text.includes(`All ${seats} seats`)]).toEqual([seats, true]);

          const linesAt = mechanism === "da" ? [missed[index]] : [...new Set(here.map(({ via }) => via.schoolId))];
          const usersOf = (id) => here.filter(({ via }) => mechanism === "da" || via.schoolId === id);
          const truth = linesAt.map((id) => {
            const users = usersOf(id);
            return [Math.max(...users.map(({ standingAt }) => standingAt(id))), child.standingAt(id)];
          });
          expect(truth.every(([cutoff, own]) => own > cutoff)).toBe(true);
          const printed =
            standingsIn(text)
              .join()
              .match(/\d+,\d+/g) ?? [];
          const common = truth.filter((_, line) => usersOf(linesAt[line]).length >= 10).map(String);
          expect([printed.length, printed.filter((line) => !common.includes(line))]).toEqual([
            Math.min(common.length, 12),
            [],
          ]);
          checked++;
        });
      }
      for (let start = 0; start < children.length; start += 20)
        await Promise.all(children.slice(start, start + 20).map(check));
      expect(checked).toBeGreaterThan(3000);

      const { snapshot } = await loadSnapshot(db(), roundId);
      const whatIfs = new Map(snapshot.markets.map(({ grade }) => [grade, prepareWhatIf(snapshot, grade, seed)]));
      const random = seededRandom("sample");
      for (const { id, grade, ranking, schoolId, choice } of shuffled(
        children.filter(({ choice }) => choice !== 1),
        random,
      ).slice(0, 60)) {
        expect(whatIfs.get(grade)(id, ranking)).toBe(schoolId);
        const better = ranking.slice(0, choice === null ? undefined : choice - 1);
        const others = [
          ...better.map((school) => [school]),
          ...Array.from({ length: 6 }, () => shuffled(ranking, random)),
        ];
        for (const other of others) expect(better).not.toContain(whatIfs.get(grade)(id, other));
      }
    },
  );
});
