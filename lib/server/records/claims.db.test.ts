import { existsSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import english from "@/lib/messages/en.json";
import { guaranteeHolds } from "@/test/support/claims/attacks";
import { CLAIMS, FALSE_CLAIMS, NO_CLAIM, SECTIONS, TESTED_IN } from "@/test/support/claims/claims";
import { coveringRules, playScene } from "@/test/support/claims/scenes";
import { openFreshDatabase } from "@/test/support/database";

const flatten = (messages, path = "") =>
  Object.entries(messages).flatMap(([name, value]) =>
    typeof value === "string" ? [[path + name, value]] : flatten(value, `${path}${name}.`),
  );
const wording = new Map(flatten(english));
const ROUNDS_PER_SET = 4;

const scenes = [];
beforeAll(async () => {
  const { close } = await openFreshDatabase();
  // Beside quotas, reserves are at named schools only, which is said in other words.
  const reservesAlone = { mechanism: "da", reserves: true };
  for (const [index, rules] of [...coveringRules(), reservesAlone].entries())
    for (let round = 0; round < ROUNDS_PER_SET; round++)
      scenes.push(await playScene(rules, `claims ${index}.${round}`));
  await close();
}, 600_000);

function tryToBreak([key, , isShown, attack]) {
  const verdicts = scenes.filter((scene) => isShown(scene, key)).map((scene) => [scene, attack(scene)]);
  return {
    cases: verdicts.flatMap(([, each]) => each).length,
    brokenIn: verdicts
      .filter(([, each]) => !each.every(Boolean))
      .map(([{ bundle, rules }]) => `${bundle.round} ${JSON.stringify(rules)}`),
  };
}

it.each(CLAIMS)("%s is true wherever it is shown", (...today) => {
  const [key] = today;
  const claim = [...FALSE_CLAIMS, today].find(([other, words]) => other === key && words?.test(wording.get(key)));
  expect(claim, `What does “${wording.get(key)}” claim?`).toBeDefined();
  const { cases, brokenIn } = tryToBreak(claim);
  expect(brokenIn).toEqual([]);
  expect(cases, "cases that it speaks of").toBeGreaterThan(0);
});

it.each(FALSE_CLAIMS)("what %s once claimed is found false", (...claim) => {
  expect(tryToBreak(claim).brokenIn).not.toEqual([]);
});

it("stops the freeze wherever a guarantee then fails", () => {
  const broken = scenes.filter((scene) => !guaranteeHolds(scene).every(Boolean));
  expect(new Set(broken.map(({ shortfall }) => shortfall.length > 0))).toEqual(new Set([true]));
});

it("knows of every sentence about the rules", () => {
  const isListed = (key) =>
    CLAIMS.some(([claimed]) => claimed === key) ||
    [NO_CLAIM, ...Object.values(TESTED_IN)].some((keys) => keys.test(key));
  expect([...wording].filter(([key, text]) => SECTIONS.test(key) && text.endsWith(".") && !isListed(key))).toEqual([]);
  expect(Object.keys(TESTED_IN).filter((file) => !existsSync(file))).toEqual([]);
});
