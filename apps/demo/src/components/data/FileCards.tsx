import type { ReadSedOptions } from "@jetts/data";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Refusal } from "../../files/intake.ts";
import { intake } from "../../files/open.ts";
import { store } from "../../state/app.ts";
import { atRedshift } from "../../state/first-guess.ts";
import { tell } from "../../state/notice.ts";
import { readSource } from "../../state/sources.ts";
import { AS_READ, type Source } from "../../state/work.ts";
import { countOf } from "../../text.ts";
import { IconButton } from "../common/Icon.tsx";
import { Messages, Problem, useAttempt } from "../common/messages.tsx";
import { describeBinning } from "../results/Origin.tsx";
import { ColumnTable } from "./ColumnTable.tsx";
import { ReadingForm } from "./ReadingForm.tsx";

/** Beyond these, the columns of open files are shown only on demand: they take room, and a second reading. */
const SHOWN_AT_ONCE = { files: 2, bytes: 1e6, points: 1e4 };

/** A file that could not be read: why, and the fields for what it leaves out. */
export function RefusedFile({ refusal }: { refusal: Refusal }): JSX.Element {
  const { file, problem, code, origin } = refusal;
  const dismiss = (): void => intake.dismiss(refusal);
  return (
    <div class="file refused">
      <div class="row">
        <strong class="grow">{file}</strong>
        <IconButton icon="close" label={`Dismiss ${file}`} onClick={dismiss} />
      </div>
      {origin ? (
        <ReadingForm
          file={origin}
          failure={{ problem, code, tried: origin }}
          onRead={(options) => tell(intake.retry(refusal, origin.bytes, options))}
          onClose={dismiss}
        />
      ) : (
        <Problem text={problem} />
      )}
    </div>
  );
}

/** A redshift that the file is read with goes to the model too. */
function replaceSource(label: string, source: Source, others: Source[]): void {
  const before = store.work.value;
  const work = { ...before, sources: before.sources.flatMap((each) => (each === source ? others : each)) };
  const z = others[0]?.origin?.options.z;
  if (z && z !== source.origin?.options.z) store.update(label, atRedshift(work, z));
  else if (work.sources.length > 0) store.update(label, work);
  // The selection and the redshift go with the last file.
  else store.update(label, { ...work, preparation: AS_READ, assumesZ: undefined });
}

/** A file that is open, with its warnings. */
export function SourceFile({ source }: { source: Source }): JSX.Element {
  const { file, sed, origin, asFitted } = source;
  const [problem, attempt] = useAttempt();
  const showsOptions = useSignal(false);
  const toggle = (): void => {
    showsOptions.value = !showsOptions.value;
  };
  const readAgain = (bytes: Uint8Array, options: ReadSedOptions): void =>
    replaceSource(`reading ${file} again`, source, [readSource(file, bytes, options)]);
  return (
    <div class="file">
      <div class="row">
        <strong class="grow">{file}</strong>
        <span class="muted">{countOf(sed.points.length, "point")}</span>
        {origin && (
          <IconButton
            icon="down"
            label={`Reading options of ${file}`}
            aria-expanded={showsOptions.value}
            onClick={toggle}
          />
        )}
        <IconButton
          icon="close"
          label={`Remove ${file}`}
          onClick={() => attempt(() => replaceSource(`the removal of ${file}`, source, []))}
        />
      </div>
      <Problem text={problem} />
      {asFitted && (
        <p class="muted">These are the points as they were fitted: {describeBinning(asFitted)}.</p>
      )}
      <Messages kind="warning" texts={sed.warnings} />
      {origin && (
        <ColumnTable
          origin={origin}
          startsOpen={
            store.sources.value.length <= SHOWN_AT_ONCE.files &&
            origin.bytes.length <= SHOWN_AT_ONCE.bytes &&
            sed.points.length <= SHOWN_AT_ONCE.points
          }
        />
      )}
      {origin && showsOptions.value && (
        <ReadingForm file={origin} onRead={(options) => readAgain(origin.bytes, options)} onClose={toggle} />
      )}
    </div>
  );
}
