import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Lack, TableError } from '../tables/remedy';
import { useEditor } from './editor';
import { NUMBER, RANGES } from './notation';
import { type Answers, withPasted } from './pasted-rows';
import { messagesOf, Refusals } from './refusals';

const QUESTIONS: Partial<Record<Lack['option'], string>> = {
  unit: 'The unit of the powers',
  bandMHz: 'The band, in MHz or by name',
  hardwareMaxDbm: 'The most that the hardware can give (dBm)',
  chains: 'The number of transmit chains',
  powerPerChain: 'The power is that of each chain',
  columns: 'What a column holds',
};

function choiceText(choice: unknown): string {
  if (typeof choice === 'boolean') return choice ? 'Yes' : 'No, it is their total';
  if (Array.isArray(choice)) return `${choice.join('–')} MHz`;
  const [role, header] = (typeof choice === 'object' && Object.entries(choice ?? {})[0]) || [];
  if (role === undefined) return String(choice);
  return role === 'ignore' ? `Ignore ${header}` : `${header} is the ${role}`;
}

function withAnswer(answers: Answers, { option }: Lack, value: unknown): Answers {
  if (option !== 'columns') return { ...answers, [option]: value };
  const { ignore = [], ...named } = value as NonNullable<Answers['columns']>;
  return {
    ...answers,
    columns: { ...answers.columns, ...named, ignore: [...(answers.columns?.ignore ?? []), ...ignore] },
  };
}

/** What the rows leave open: a button for each answer that could be right, or else a field. */
function Question({ lack, onAnswer }: { lack: Lack; onAnswer(value: unknown): void }): JSX.Element {
  const [typed, setTyped] = useState('');
  const question = QUESTIONS[lack.option] ?? lack.option;
  const value = lack.option === 'bandMHz' ? (RANGES.parse(typed) as unknown[] | undefined)?.[0] : NUMBER.parse(typed);
  return (
    <fieldset class="ticks">
      <legend>{question}</legend>
      <div class="actions">
        {lack.choices?.map((choice) => (
          <button key={choiceText(choice)} type="button" onClick={() => onAnswer(choice)}>
            {choiceText(choice)}
          </button>
        )) ?? (
          <>
            <input
              type="text"
              aria-label={question}
              value={typed}
              onInput={(event) => setTyped(event.currentTarget.value)}
            />
            <button
              type="button"
              disabled={value === undefined || typeof value === 'string'}
              onClick={() => onAnswer(value)}
            >
              Use this
            </button>
          </>
        )}
      </div>
    </fieldset>
  );
}

export function Paste(): JSX.Element {
  const { form, rebuild } = useEditor();
  const [pasted, setPasted] = useState('');
  const [target, setTarget] = useState('');
  const [outcome, setOutcome] = useState<{ answers: Answers; error?: unknown; assumptions?: string[] }>({
    answers: {},
  });
  const chosen = form.radios[Number(target || NaN)] ? target : '';
  const use = (answers: Answers): Promise<void> =>
    withPasted(form, pasted, chosen ? Number(chosen) : undefined, answers).then(
      ({ form: next, assumptions }) => {
        setOutcome({ answers, assumptions });
        rebuild(next);
      },
      (error: unknown) => setOutcome({ answers, error }),
    );
  const { answers, error, assumptions = [] } = outcome;
  const [lack] = error instanceof TableError ? error.lacks : [];
  return (
    <details>
      <summary>Paste rows from a spreadsheet</summary>
      <div class="field">
        <label for="paste">Rows, with their header</label>
        <textarea
          id="paste"
          rows={5}
          value={pasted}
          placeholder={'Frequency (MHz)\tMode\tPower (dBm)\n2437\t11 Mbps\t20'}
          onInput={(event) => {
            setPasted(event.currentTarget.value);
            setOutcome({ answers: {} });
          }}
        />
      </div>
      <Refusals messages={error === undefined ? [] : messagesOf(error).slice(0, lack ? 1 : undefined)} />
      {lack && <Question key={lack.option} lack={lack} onAnswer={(value) => use(withAnswer(answers, lack, value))} />}
      {assumptions.length > 0 && <p class="hint">Assumed: {assumptions.join('; ')}.</p>}
      <div class="actions">
        <select
          aria-label="What the pasted rows replace"
          value={chosen}
          onChange={(event) => setTarget(event.currentTarget.value)}
        >
          <option value="">Replace all radios with those in the rows</option>
          {form.radios.map(({ id }, index) => (
            <option key={id} value={index}>
              Replace the rows of {id}
            </option>
          ))}
        </select>
        <button type="button" onClick={() => use({})}>
          Use these rows
        </button>
      </div>
    </details>
  );
}
