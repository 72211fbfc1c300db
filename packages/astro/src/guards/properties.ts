import { JettsError } from "../errors.ts";

/** Throws for an assignment that would have no effect, or a wrong one. Like the language's own, it is a `TypeError` too. */
export function refuseAssignment(owner: string, key: string, remedy: string): never {
  const error = new JettsError("bad-assignment", `Cannot assign to "${key}" of ${owner}. ${remedy}`);
  throw Object.setPrototypeOf(error, TypeError.prototype);
}

/**
 * A prototype that sees each assignment which would add a property to an object below it. `check` throws to refuse
 * one. Properties that exist never reach it, so reading and setting them costs nothing.
 */
export function guardPrototype<Owner>(
  base: object | null,
  check: (owner: Owner, key: string, value: unknown) => void,
): object {
  return new Proxy(Object.create(base), {
    set(target, key, value, owner) {
      if (typeof key === "string" && !(key in target)) check(owner, key, value);
      return Reflect.set(target, key, value, owner);
    },
  });
}

/** Gives `refuse` the assignments to each getter of `prototype` that has no setter, which a script would ignore. */
export function guardGetters<Owner extends object>(
  prototype: Owner,
  refuse: (owner: Owner, key: string) => never,
): void {
  for (const [key, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!get || set) continue;
    Object.defineProperty(prototype, key, {
      set(this: Owner) {
        refuse(this, key);
      },
    });
  }
}

/**
 * Makes a function that gives an object read-only properties. Assigning another value to one calls `refuse`, where
 * a property that is merely not writable would name no remedy, or fail silently outside a module.
 */
export function fixProperties<Owner extends object>(
  refuse: (owner: Owner, key: string) => never,
): (owner: Owner, values: Readonly<Record<string, unknown>>) => void {
  // Objects that share their accessors keep one shape, and so stay fast.
  const made = new Map<string, { slot: symbol; accessor: PropertyDescriptor }>();
  const make = (key: string): { slot: symbol; accessor: PropertyDescriptor } => {
    const slot = Symbol(key);
    const accessor = {
      enumerable: true,
      configurable: true,
      get(this: Record<symbol, unknown>): unknown {
        return this[slot];
      },
      set(this: Owner & Record<symbol, unknown>, value: unknown): void {
        if (value !== this[slot]) refuse(this, key);
      },
    };
    made.set(key, { slot, accessor });
    return { slot, accessor };
  };
  return (owner, values) => {
    for (const key of Object.keys(values)) {
      const { slot, accessor } = made.get(key) ?? make(key);
      Object.defineProperty(owner, slot, { value: values[key], configurable: true });
      Object.defineProperty(owner, key, accessor);
    }
  };
}
