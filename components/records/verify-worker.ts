import { readBundle } from "@/lib/files/bundle/bundle";
import { type Verdict, verdictOn } from "@/lib/files/bundle/verdict";

export type Answer = Verdict | { unreadable: string };

// A large round takes many seconds, which would freeze the page.
self.onmessage = async ({ data: file }: MessageEvent<File>) => {
  let answer: Answer;
  try {
    answer = verdictOn(readBundle({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }));
  } catch (error) {
    answer = { unreadable: error instanceof Error ? error.message : String(error) };
  }
  self.postMessage(answer);
};
