const MOST_KEPT = 1000;

/** Remembers the answers of a slow function of a text. A full memory is emptied, so it cannot grow without end. */
export function cached<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    if (known.has(key)) return known.get(key) as T;
    if (known.size >= MOST_KEPT) known.clear();
    const answer = compute(key);
    known.set(key, answer);
    return answer;
  };
}
