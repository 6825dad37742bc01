import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { ListSaver } from "./list-saver";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A server that follows the portal's rule: a save counts only if it names the stored version. */
function world() {
  const server = { list: { ranking: ["a", "b", "c"], version: 0 }, fault: null };
  let kept = null;
  const ports = {
    async exchange(given) {
      if (server.fault === "request lost") throw new Error("offline");
      if (given?.version === server.list.version) server.list = { ranking: given.ranking, version: given.version + 1 };
      if (server.fault === "answer lost") throw new Error("offline");
      return { ok: true, value: server.list };
    },
    backup: { read: () => kept, write: (list) => (kept = list) },
  };
  return { server, open: (list = server.list) => new ListSaver(list, ports), kept: () => kept };
}

it("saves a burst of changes once, and then forgets its backup", async () => {
  const { server, open, kept } = world();
  const saver = open();
  saver.change(["b", "a", "c"]);
  saver.change(["b", "c", "a"]);
  expect(kept().ranking).toEqual(["b", "c", "a"]);
  await vi.runAllTimersAsync();
  expect(server.list).toEqual({ ranking: ["b", "c", "a"], version: 1 });
  expect([saver.getState().status.kind, kept()]).toEqual(["saved", null]);
});

it.each([["c"], ["a", "b", "c"]])("does not take its own unanswered save for someone else's: %s", async (...next) => {
  const { server, open } = world();
  const saver = open();
  server.fault = "answer lost";
  saver.change(["b"]);
  expect(await saver.sync()).toBe(false);
  saver.change(next);
  server.fault = null;
  await vi.runAllTimersAsync();
  expect([server.list.ranking, saver.getState().status.kind]).toEqual([next, "saved"]);
});

it("asks before a list left on the device replaces a newer one", async () => {
  const { server, open } = world();
  server.fault = "request lost";
  open().change(["c"]);
  vi.clearAllTimers();
  server.fault = null;
  server.list = { ranking: ["b"], version: 1 };

  const later = open();
  await later.start();
  expect(later.getState()).toMatchObject({ ranking: ["c"], status: { kind: "conflict", theirs: { ranking: ["b"] } } });
  expect(server.list.ranking).toEqual(["b"]);
  later.settleConflict("theirs");
  later.undo();
  await vi.runAllTimersAsync();
  expect(server.list.ranking).toEqual(["c"]);
});

it("brings a page from the browser's history up to date", async () => {
  const { server, open } = world();
  const saver = open();
  server.list = { ranking: ["b"], version: 3 };
  expect(await saver.start()).toBe(true);
  expect(saver.getState().ranking).toEqual(["b"]);
});
