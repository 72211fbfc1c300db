import type { ReadSedOptions } from "@jetts/data";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { type Refusal, readSource } from "../../files/intake.ts";
import { intake } from "../../files/open.ts";
import { store } from "../../state/app.ts";
import { tell } from "../../state/notice.ts";
import type { Source } from "../../state/work.ts";
import { countOf } from "../../text.ts";
import { IconButton } from "../common/Icon.tsx";
import { Messages, Problem, useAttempt } from "../common/messages.tsx";
import { ReadingForm } from "./ReadingForm.tsx";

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
          failure={{ problem, code }}
          options={{}}
          onRead={(options) => tell(intake.retry(refusal, origin.bytes, options))}
          onClose={dismiss}
        />
      ) : (
        <Problem text={problem} />
      )}
    </div>
  );
}

function replaceSource(label: string, source: Source, others: Source[]): void {
  store.update(label, { sources: store.sources.value.flatMap((each) => (each === source ? others : each)) });
}

/** A file that is open, with its warnings. */
export function SourceFile({ source }: { source: Source }): JSX.Element {
  const { file, sed, origin } = source;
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
      <Messages kind="warning" texts={sed.warnings} />
      {origin && showsOptions.value && (
        <ReadingForm
          options={origin.options}
          onRead={(options) => readAgain(origin.bytes, options)}
          onClose={toggle}
        />
      )}
    </div>
  );
}
