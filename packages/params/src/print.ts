/** The method by which Node's `console.log` prints an object. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Makes the objects below `prototype` print the values of their read-only properties, and not `[Getter/Setter]`. */
export function printValues(prototype: object): void {
  Object.defineProperty(prototype, INSPECT, {
    writable: true,
    configurable: true,
    value(
      this: object,
      depth: number,
      options: object,
      inspect: (value: unknown, options: object) => string,
    ) {
      const name = this.constructor?.name;
      if (depth < 0) return `[${name ?? "Parameters"}]`;
      return `${name ? `${name} ` : ""}${inspect({ ...this }, { ...options, depth })}`;
    },
  });
}
