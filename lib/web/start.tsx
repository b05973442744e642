import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { examples } from '../../generated/examples.js';
import { InputError, messageOf, problemText } from '../parse/input-error';
import { useEditor } from './editor';
import { type FormSet, formOf } from './form-set';
import { formOfFiles, withPasted } from './imports';

export const EXAMPLES: FormSet[] = examples.map(formOf);

export const messagesOf = (error: unknown): string[] =>
  error instanceof InputError ? error.problems.map(problemText) : [messageOf(error)];

export const Refusals = ({ messages }: { messages: string[] }): JSX.Element => (
  <div role="alert">
    {messages.map((message) => (
      <span key={message} class="problem">
        ⚠ {message}
      </span>
    ))}
  </div>
);

interface StartProps {
  /** Why the last files or paste could not be read. */
  refusal: { of: 'files' | 'paste'; messages: string[] } | undefined;
  onRefusal(refusal: StartProps['refusal']): void;
}

/** The ways to get a set into the form. */
export function Start({ refusal, onRefusal }: StartProps): JSX.Element {
  const { form, rebuild } = useEditor();
  const [pasted, setPasted] = useState('');
  const [target, setTarget] = useState('');
  const take = (of: 'files' | 'paste', loading: Promise<FormSet>): Promise<void> =>
    loading.then(rebuild, (error: unknown) => onRefusal({ of, messages: messagesOf(error) }));
  const open = (files: FileList | null | undefined): void =>
    void (files?.length && take('files', formOfFiles([...files])));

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

  const chosen = form.radios[Number(target || NaN)] ? target : '';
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
      <Refusals messages={refusal?.of === 'files' ? refusal.messages : []} />
      <details>
        <summary>Paste rows from a spreadsheet</summary>
        <div class="field">
          <label for="paste">Rows, with their header</label>
          <textarea
            id="paste"
            rows={5}
            value={pasted}
            placeholder={'Frequency (MHz)\tMode\tPower (dBm)\n2437\t11 Mbps\t20'}
            onInput={(event) => setPasted(event.currentTarget.value)}
          />
        </div>
        <Refusals messages={refusal?.of === 'paste' ? refusal.messages : []} />
        <div class="actions">
          <select
            aria-label="What the pasted rows replace"
            value={chosen}
            onChange={(event) => setTarget(event.currentTarget.value)}
          >
            <option value="">Replace all radios, one for each band</option>
            {form.radios.map(({ id }, index) => (
              <option key={id} value={index}>
                Replace the rows of {id}
              </option>
            ))}
          </select>
          <button
            type="button"
            onClick={() => take('paste', withPasted(form, pasted, chosen ? Number(chosen) : undefined))}
          >
            Use these rows
          </button>
        </div>
      </details>
    </section>
  );
}
