// Handing out the columns of a table, each to the part for which the evidence is best.
import { suggestName } from "@jetts/astro";
import { quote, quoteList } from "../../messages.ts";
import type { Column } from "../columns.ts";
import { parseHeading } from "../headings.ts";
import type { Questions } from "../questions.ts";
import type { ErrorRole, LimitRole, OTHER_NAMES } from "./names.ts";

/** The parts that an option can give to a column. */
export const OPTIONAL = [
  ...["axis", "flux", "error", "errorLow", "errorHigh", "fluxLow", "fluxHigh"],
  ...["limit", "dataset", "start", "stop"],
] as const;

type OptionalRole = (typeof OPTIONAL)[number];
export type Role =
  OptionalRole | ErrorRole | LimitRole | keyof typeof OTHER_NAMES | "ts" | "significance" | "remark";

/** The columns that are used. Without an `axis`, there are both edges. */
export type Roles = Partial<Record<Role, Column>> & { flux: Column };

/** A column's claim to a part. The lowest rank wins. */
export interface Claim {
  rank: number;
  evidence: readonly string[];
}

export type Judge = (column: Column) => Claim | undefined | false;

export function listed(columns: readonly Column[]): string {
  const names = columns.map(({ name }) => name);
  return quoteList(names, 20);
}

/** Ranks by the trust in the alias first, and then by the place of the first name or pattern that it fits. */
export function byName(names: readonly (string | RegExp)[]): (column: Column) => Claim | undefined {
  return ({ key: own, aliases }) => {
    for (const { key, evidence } of aliases) {
      const place = names.findIndex((name) => (typeof name === "string" ? name === key : name.test(key)));
      const trust = evidence === "name" ? Number(key !== own) : evidence === "UCD" ? 2 : 3;
      if (place >= 0) return { rank: trust + place / 100, evidence: [evidence] };
    }
    return undefined;
  };
}

export class Casting {
  readonly roles: Partial<Record<Role, Column>> = {};
  readonly evidence = new Map<Role, readonly string[]>();
  /** The parts about which the user has been asked. */
  readonly disputed = new Set<Role>();
  readonly columns: readonly Column[];
  private readonly questions: Questions;
  private readonly taken = new Set<Column>();

  constructor(columns: readonly Column[], questions: Questions) {
    this.columns = columns;
    this.questions = questions;
  }

  get free(): Column[] {
    return this.columns.filter((column) => !this.taken.has(column));
  }

  give(role: Role, column: Column, evidence: readonly string[]): void {
    this.roles[role] = column;
    this.evidence.set(role, evidence);
    this.taken.add(column);
  }

  withdraw(role: Role): void {
    this.taken.delete(this.roles[role] as Column);
    delete this.roles[role];
  }

  dispute(role: OptionalRole, cause: string, purpose: string): void {
    this.disputed.add(role);
    this.questions.ask(`${role}Column`, cause, purpose);
  }

  /** Gives a part to the column that the user names, by its name or its number. */
  choose(role: OptionalRole, choice: string | number, evidence: string): void {
    const { columns } = this;
    const text = String(choice).trim();
    const { key } = parseHeading(text);
    const found =
      (typeof choice === "number" ? undefined : columns.find((column) => column.name === text)) ??
      (/^\d+$/.test(text) ? columns.find((column) => column.number === Number(text)) : undefined) ??
      columns.find((column) => column.name.toLowerCase() === text.toLowerCase()) ??
      columns.find((column) => key !== "" && column.key === key);
    const names = columns.map(({ name }) => name);
    const remedy = `to a name, or a number from 1 to ${columns.at(-1)?.number}`;
    if (found) this.give(role, found, [evidence]);
    else this.dispute(role, `There is no column ${quote(text)}. ${suggestName(text, names)}`, remedy);
  }

  /** The free columns with the best claim. */
  best(judge: Judge): { column: Column; claim: Claim }[] {
    const claims = this.free.flatMap((column) => {
      const claim = judge(column);
      return claim ? { column, claim } : [];
    });
    const least = Math.min(...claims.map(({ claim }) => claim.rank));
    return claims.filter(({ claim }) => claim.rank === least);
  }

  /** Fills an open part. A tie is the user's to settle, where an option can. */
  cast(role: Role, judge: Judge): void {
    if (this.roles[role] || this.disputed.has(role)) return;
    const found = this.best(judge);
    const optional = OPTIONAL.find((name) => name === role);
    // A label or a time is not worth a question unless the names themselves clash.
    if (found.length > 1 && found[0].claim.rank >= 1 && /^(?:dataset|start|stop)$/.test(role)) return;
    if (found.length > 1 && optional) {
      const cause = `The columns ${listed(found.map(({ column }) => column))} could play the same part.`;
      this.dispute(optional, cause, "to the one to read, by name or by number from 1");
    }
    // Even a disputed part gets a column, so that what else is missing can be asked as well.
    if (found.length > 0) this.give(role, found[0].column, found[0].claim.evidence);
  }
}
