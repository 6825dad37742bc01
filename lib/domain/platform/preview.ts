/** What a step would do, shown before it is confirmed. */
export interface Preview {
  effects: string[];
  /** How many children it bears on, with the first few of them by student ID. */
  affected: number;
  examples: string[];
}

const EXAMPLES = 30;

export function previewOf(effects: (string | false)[], studentIds: string[] = []): Preview {
  return {
    effects: effects.filter((effect) => effect !== false),
    affected: studentIds.length,
    examples: studentIds.slice(0, EXAMPLES),
  };
}
