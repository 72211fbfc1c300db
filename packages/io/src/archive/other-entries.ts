/** The entries of an archive that this release cannot read, such as a later release's or a user's own. */
export interface OtherEntries {
  /** Those with a checksum in the manifest. */
  listed: ReadonlyMap<string, Uint8Array>;
  unlisted: ReadonlyMap<string, Uint8Array>;
}

/** They travel with the attachments under a symbol, which a spread copies and a loop over names does not meet. */
const KEY = Symbol.for("jetts.archive.other-entries");

/** `attachments`, with `others` if there are any. */
export function withOtherEntries(
  attachments: Record<string, unknown>,
  others: OtherEntries,
): Record<string, unknown> {
  return others.listed.size + others.unlisted.size > 0 ? { ...attachments, [KEY]: others } : attachments;
}

/** What `withOtherEntries` has put in `attachments`. */
export function otherEntriesOf(attachments: object): OtherEntries | undefined {
  return (attachments as { [KEY]?: OtherEntries })[KEY];
}
