// Which rows are already corrected for absorption by the extragalactic background light.
import { cellText } from "../table/table.ts";
import { isYes } from "./flags.ts";
import { metaText } from "./labels.ts";
import type { Reading } from "./quantities.ts";
import type { Roles } from "./roles/casting.ts";
import { saysCorrected } from "./roles/names.ts";

/** The option decides; then a column of such marks; then the header; then words in names and remarks. */
export function planCorrected(
  { source, options }: Reading,
  roles: Roles,
): (row: number, nu: number) => boolean {
  const { eblCorrected } = options;
  if (eblCorrected !== undefined) return () => eblCorrected;
  if (roles.eblCorrected) return (row) => isYes(cellText(roles.eblCorrected, row));
  if (source.exact) return () => false;
  const stated = metaText(source, "ebl_corrected", "ebl-corrected", "eblcorrected", "ebl_corr", "eblcorr");
  if (stated) return () => isYes(stated);
  const { name, description = "" } = roles.flux;
  const labels = [name, description, metaText(source, "extname"), metaText(source, "obj_name")].filter(
    (text) => saysCorrected(text, Infinity),
  );
  const columns = [roles.dataset, roles.remark].filter((column) =>
    [...new Set<unknown>(column?.values)].some((text) => saysCorrected(String(text), Infinity)),
  );
  if (labels.length + columns.length === 0) return () => false;
  return (row, nu) =>
    labels.some((text) => saysCorrected(text, nu)) ||
    columns.some((column) => saysCorrected(cellText(column, row), nu));
}
