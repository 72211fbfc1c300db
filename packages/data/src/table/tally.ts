import { count } from "../messages.ts";

const MOST_LISTED = 8;

/** Counts rows by what happened to them, for one warning per reason. */
export class Tally {
  private readonly entries = new Map<string, { total: number; places: number[] }>();
  private readonly noun: string;

  /** `noun` is what the places are: lines of a text file, or rows of a binary one. */
  constructor(noun: "line" | "row" = "line") {
    this.noun = noun;
  }

  /** `event` is a sentence in which `#` stands for the count, as in "Dropped # with no flux". */
  add(event: string, place: number): void {
    const entry = this.entries.get(event) ?? { total: 0, places: [] };
    this.entries.set(event, entry);
    if (entry.total++ < MOST_LISTED) entry.places.push(place);
  }

  has(event: string): boolean {
    return this.entries.has(event);
  }

  warnings(): string[] {
    return [...this.entries].map(([event, { total, places }]) => {
      const more = total > places.length ? ` and ${total - places.length} more` : "";
      return `${event.replace("#", count(total, "row"))} (${this.noun}${total > 1 ? "s" : ""} ${places.join(", ")}${more}).`;
    });
  }
}
