/** Takes `flare.jet.N` apart into its state and `jet.N`. A full name that the states share has no state. */
export function splitState(fullName: string): [state: string | undefined, name: string] {
  const [first, ...rest] = fullName.split(".");
  return rest.length > 1 ? [first, rest.join(".")] : [undefined, fullName];
}
