import { JettsError } from "@jetts/astro";
import { needsOption } from "../messages.ts";

/** Gathers what a file leaves open, so that one refusal can ask for all of it. */
export class Questions {
  private readonly open = new Map<string, JettsError>();

  /** Asks for the option `name`, unless that is done already. */
  ask(name: string, cause: string, purpose: string): undefined {
    this.add(needsOption(name, cause, purpose));
  }

  /** The result of a step, or undefined if it throws a question. */
  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof JettsError && error.code.startsWith("needs-"))) throw error;
      return this.add(error);
    }
  }

  /** Throws all questions as one error, which has the code of the first. */
  settle(): void {
    const [first, ...others] = this.open.values();
    if (!first) return;
    throw new JettsError(first.code, [first, ...others].map(({ message }) => message).join(" "));
  }

  private add(error: JettsError): undefined {
    if (!this.open.has(error.code)) this.open.set(error.code, error);
  }
}
