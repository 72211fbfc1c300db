/** How many sources are looked up on disk at a time. */
export const READING_LANES = 8;

/** Maps `items` in order, with at most `lanes` calls under way. After a failure it starts none, and awaits the rest. */
export async function mapInLanes<Item, Result>(
  items: readonly Item[],
  lanes: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const errors: unknown[] = [];
  let next = 0;
  const runLane = async (): Promise<void> => {
    while (next < items.length && errors.length === 0) {
      const index = next++;
      results[index] = await work(items[index]);
    }
  };
  const started = Array.from({ length: Math.min(lanes, items.length) }, runLane);
  await Promise.all(started.map((lane) => lane.catch((error) => errors.push(error))));
  if (errors.length > 0) throw errors[0];
  return results;
}
