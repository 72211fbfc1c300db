/** What the constructor of every component in this package takes. */
export interface TemplateOptions<Name extends string> {
  /** The component's name in a model. */
  readonly name?: string;
  /** Start values, by parameter name. */
  readonly parameters?: Partial<Record<Name, number>>;
}
