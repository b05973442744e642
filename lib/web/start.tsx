import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { examples } from '../../generated/examples.js';
import { useEditor } from './editor';
import { type FormSet, formOf } from './form-set';
import { formOfFiles } from './imports';
import { Paste } from './paste';
import { messagesOf, Refusals } from './refusals';

export const EXAMPLES: FormSet[] = examples.map(formOf);

interface StartProps {
  /** Why the last files could not be read. */
  refusal: string[] | undefined;
  onRefusal(messages: string[]): void;
}

/** The ways to get a set into the form. */
export function Start({ refusal, onRefusal }: StartProps): JSX.Element {
  const { rebuild } = useEditor();
  const open = (files: FileList | null | undefined): void =>
    void (files?.length && formOfFiles([...files]).then(rebuild, (error: unknown) => onRefusal(messagesOf(error))));

  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'drop') open(event.dataTransfer.files);
    };
    for (const type of ['dragover', 'drop'] as const) addEventListener(type, onDrag);
    return () => {
      for (const type of ['dragover', 'drop'] as const) removeEventListener(type, onDrag);
    };
  }, []);

  return (
    <section class="card">
      <h2>Start from</h2>
      <div class="actions">
        {EXAMPLES.map((example) => (
          <button key={example.device} type="button" onClick={() => rebuild(example)}>
            {example.device}
          </button>
        ))}
      </div>
      <div class="field">
        <label for="files">Or choose a set together with its tables, or drop them anywhere</label>
        <input
          id="files"
          type="file"
          multiple
          onChange={({ currentTarget }) => {
            open(currentTarget.files);
            currentTarget.value = '';
          }}
        />
      </div>
      <Refusals messages={refusal ?? []} />
      <Paste />
    </section>
  );
}
