import type { JSX } from 'preact';
import type { Measurement } from '../contract/set';
import type { Row } from '../contract/verdict';
import { ratioText, roundDown } from '../exposure/wording';
import { useEditor } from './editor';
import { Choice, Problems, TextField } from './fields';
import { withValue } from './form-set';
import { FREQUENCY, GAINS, OPTIONAL_TEXT, REQUIRED_NUMBER } from './notation';

const POWERS = [
  ['dBm', 'powerDbm'],
  ['mW', 'powerMw'],
  ['dBm EIRP', 'eirpDbm'],
] satisfies [string, keyof Measurement][];
const SHOWN = ['frequencyMHz', 'mode', 'gainDbi', 'drive', 'notes', ...POWERS.map(([, key]) => key)];

function Standing({ result }: { result: Row | undefined }): JSX.Element {
  if (!result) return <span class="standing" />;
  const { ratio, maxPowerDbm, powerDbm } = result;
  const isOver = (ratio ?? Infinity) > 1;
  const most =
    maxPowerDbm === null ? 'none passes' : `max ${roundDown(maxPowerDbm)} dBm${powerDbm === undefined ? ' EIRP' : ''}`;
  return (
    <span class={isOver ? 'standing over' : 'standing'}>
      <span>
        {isOver && '✗ '}
        {ratio === null ? 'not judged' : `${ratioText(ratio)} × limit`}
      </span>{' '}
      <span>{most}</span>
    </span>
  );
}

export function RowForm({
  radio,
  index,
  result,
}: {
  radio: number;
  index: number;
  result: Row | undefined;
}): JSX.Element {
  const { form, set, rebuild } = useEditor();
  const path = ['radios', radio, 'measurements', index];
  const row = form.radios[radio]?.measurements[index] as Measurement;
  const power = POWERS.find(([, key]) => row[key] !== undefined)?.[1] ?? 'powerDbm';
  const name = (label: string): string => `${label}, row ${index + 1} of radio ${form.radios[radio]?.id}`;
  const others = Object.entries(row).filter(([key]) => !SHOWN.includes(key));
  return (
    <li class="row">
      <TextField label="MHz" name={name('Frequency in MHz')} path={[...path, 'frequencyMHz']} notation={FREQUENCY} />
      <TextField label="Mode" name={name('Mode')} path={[...path, 'mode']} notation={OPTIONAL_TEXT} />
      <TextField label="Power" name={name('Power')} path={[...path, power]} notation={REQUIRED_NUMBER} />
      <Choice
        label="Unit"
        name={name('Unit')}
        path={[...path, 'unit']}
        options={POWERS}
        chosen={power}
        onChoice={(key) => set(path, withValue(withValue(row, [power], undefined), [String(key)], row[power]))}
      />
      <TextField
        label="Own gain"
        name={name('Own gain in dBi')}
        path={[...path, 'gainDbi']}
        notation={GAINS}
        placeholder="radio's"
      />
      <Standing result={result} />
      <button
        type="button"
        class="remove"
        aria-label={name('Remove')}
        onClick={() => rebuild(withValue(form, path, undefined), `add-row-${radio}`)}
      >
        ×
      </button>
      {others.length > 0 && (
        <span class="hint">Also: {others.map(([key, value]) => `${key} ${value}`).join(', ')}</span>
      )}
      <Problems path={path} />
    </li>
  );
}
