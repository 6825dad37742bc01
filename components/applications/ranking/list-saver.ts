import { sameList } from "@/lib/domain/applications/counting-list";
import type { VersionedList } from "@/lib/domain/applications/family-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";

export type SaveStatus =
  | { kind: "saved" | "saving" | "offline" | "signedOut" }
  /** Someone else saved first. Nothing more is sent until the guardian picks a list. */
  | { kind: "conflict"; theirs: VersionedList }
  | { kind: "refused"; message: string; late: boolean };

export interface SaverState {
  ranking: string[];
  /** Earlier lists, newest last. */
  history: string[][];
  status: SaveStatus;
}

export interface SaverPorts {
  /** Saves the list if one is given, and answers with the one that is stored. Rejects when the network fails. */
  exchange(list?: VersionedList): Promise<ActionResult<VersionedList>>;
  /** Holds an unsaved list on the device, where it outlives the page. */
  backup: { read(): VersionedList | null; write(list: VersionedList | null): void };
}

const PAUSE_MS = 500;
const RETRY_MS = 4000;
const UNDO_DEPTH = 100;

/** Keeps a list saved while it is edited, through lost connections, ended sessions and other people's edits. */
export class ListSaver {
  private state: SaverState;
  /** The last list that the server is known to hold. */
  private stored: VersionedList;
  /** Lists that were sent without an answer, and so may have been stored. */
  private unanswered: string[][] = [];
  private running: Promise<void> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(
    stored: VersionedList,
    private readonly ports: SaverPorts,
  ) {
    this.stored = stored;
    this.state = { ranking: stored.ranking, history: [], status: { kind: "saved" } };
  }

  getState = (): SaverState => this.state;

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Takes up what an earlier visit left unsaved, and asks the server whether the page's list is still current. */
  start(): Promise<boolean> {
    const left = this.ports.backup.read();
    if (left && !sameList(left.ranking, this.state.ranking)) {
      const stale = left.version < this.stored.version;
      this.update({
        ranking: left.ranking,
        status: stale ? { kind: "conflict", theirs: this.stored } : { kind: "saving" },
      });
      this.stored =
        left.version === this.stored.version ? this.stored : { ranking: this.stored.ranking, version: left.version };
    }
    return this.sync();
  }

  change = (ranking: string[]): void => {
    this.edit(ranking, [...this.state.history.slice(1 - UNDO_DEPTH), this.state.ranking]);
  };

  undo = (): void => {
    const { history } = this.state;
    if (history.length > 0) this.edit(history[history.length - 1]!, history.slice(0, -1));
  };

  settleConflict(keep: "mine" | "theirs"): void {
    const { status } = this.state;
    if (status.kind !== "conflict") return;
    this.stored = status.theirs;
    this.update({ status: { kind: "saving" } });
    if (keep === "theirs") this.change(status.theirs.ranking);
    else this.edit(this.state.ranking, this.state.history);
  }

  /** Saves now if there is anything to save. Resolves to whether the server holds the list that is shown. */
  sync = async (): Promise<boolean> => {
    clearTimeout(this.timer);
    await (this.running = this.running.then(() => this.exchange()));
    return this.state.status.kind === "saved";
  };

  private edit(ranking: string[], history: string[][]): void {
    const { status } = this.state;
    const calm = status.kind === "saved" || status.kind === "refused";
    this.update({ ranking, history, status: calm ? { kind: "saving" } : status });
    this.ports.backup.write({ ranking, version: this.stored.version });
    this.syncIn(PAUSE_MS);
  }

  private syncIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.sync, milliseconds);
  }

  private async exchange(): Promise<void> {
    if (this.state.status.kind === "conflict") return;
    const sent = this.state.ranking;
    const unsaved = !sameList(sent, this.stored.ranking) || this.unanswered.length > 0;
    const answer = await this.ports
      .exchange(unsaved ? { ranking: sent, version: this.stored.version } : undefined)
      .catch(() => null);

    if (answer?.ok) return this.receive(answer.value, sent, unsaved);
    if (!answer || ["unexpected", "busy", "signedOut"].includes(answer.code)) {
      if (unsaved) this.unanswered.push(sent);
      if (!unsaved && this.state.status.kind === "saved") return;
      this.update({ status: { kind: answer?.code === "signedOut" ? "signedOut" : "offline" } });
      return this.syncIn(RETRY_MS);
    }
    this.update({ status: { kind: "refused", message: answer.message, late: answer.code.startsWith("late") } });
  }

  private receive(theirs: VersionedList, sent: string[], wasUnsaved: boolean): void {
    const ours = [sent, ...this.unanswered].some((list) => sameList(list, theirs.ranking));
    const editedSince = this.state.ranking !== sent;
    this.unanswered = [];
    if (!ours && (wasUnsaved || editedSince)) return this.update({ status: { kind: "conflict", theirs } });

    this.stored = theirs;
    if (!ours) this.update({ ranking: theirs.ranking, history: [] });
    if (sameList(this.state.ranking, theirs.ranking)) {
      this.ports.backup.write(null);
      return this.update({ status: { kind: "saved" } });
    }
    this.ports.backup.write({ ranking: this.state.ranking, version: theirs.version });
    this.update({ status: { kind: "saving" } });
    this.syncIn(0);
  }

  private update(changes: Partial<SaverState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}
