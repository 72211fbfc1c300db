function markOf(type: unknown): unknown {
  return typeof type === "function" && Object.hasOwn(type, "jettsClass")
    ? Reflect.get(type, "jettsClass")
    : undefined;
}

/**
 * Makes `instanceof` hold across copies of a package, such as a plugin's and the command's, for each class below
 * `base` that states its own static `jettsClass`. A user's subclass states none, and is tested as any class is.
 */
export function recogniseCopies(base: object): void {
  Object.defineProperty(base, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
      const mark = markOf(this);
      if (mark === undefined || typeof value !== "object" || value === null) return false;
      for (let above = Object.getPrototypeOf(value); above; above = Object.getPrototypeOf(above)) {
        if (markOf(above.constructor) === mark) return true;
      }
      return false;
    },
  });
}
