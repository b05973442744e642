import type { JSX } from 'preact';
import { counted } from '../contract/counted';
import { rulesOf } from '../contract/defaults';
import { approvalGrid } from '../report/approval';
import { GridTable } from '../report/grid-table';
import { RULE_SET_IDS, RULE_SETS } from '../rules/index';
import { useEditor } from './editor';
import { Choice, TextField, Ticks } from './fields';
import { RANGES, TEXT } from './notation';

function Groups(): JSX.Element {
  const { form, set } = useEditor();
  const ids = form.radios.map(({ id }) => id);
  const groups = form.simultaneous;
  const modes = { all: undefined, never: [], listed: [ids] };
  const chosen = groups ? (groups.length > 0 ? 'listed' : 'never') : 'all';
  return (
    <>
      <div class="fields">
        <Choice
          label="Radios on at once"
          path={['simultaneous']}
          options={[
            ['All of them', 'all'],
            ['Never two', 'never'],
            ['These groups', 'listed'],
          ]}
          chosen={chosen}
          onChoice={(mode) => set(['simultaneous'], modes[mode as keyof typeof modes])}
        />
      </div>
      {groups?.map((ticked, index) => (
        <div key={index} class="actions">
          <Ticks
            legend={`Group ${index + 1}`}
            path={['simultaneous', index]}
            options={ids.map((id) => [id, id])}
            ticked={ticked}
          />
          <button type="button" onClick={() => set(['simultaneous', index], undefined)}>
            Remove group {index + 1}
          </button>
        </div>
      ))}
      {groups?.length ? (
        <button type="button" onClick={() => set(['simultaneous', groups.length], ids)}>
          Add a group
        </button>
      ) : null}
    </>
  );
}

export function DeviceForm(): JSX.Element {
  const { form, problems, set } = useEditor();
  const hasHiddenProblem = problems.some(({ path }) =>
    /^\/(?:reflectionFactor|unusedBandsMHz|policy|simultaneous)/.test(path ?? ''),
  );
  return (
    <section class="card">
      <h2>Device</h2>
      <div class="fields">
        <TextField label="Name" path={['device']} notation={TEXT} wide />
        <TextField label="Separation (cm)" path={['separationCm']} />
        <TextField label="Least margin (dB)" path={['policy', 'minMarginDb']} placeholder="0" />
      </div>
      <Ticks
        legend="Rules"
        path={['rules']}
        options={RULE_SET_IDS.map((id) => [RULE_SETS[id].name, id])}
        ticked={rulesOf(form)}
      />
      <details open={hasHiddenProblem || undefined}>
        <summary>Population, method, unused bands and groups</summary>
        <div class="fields">
          <Choice
            label="Population"
            path={['population']}
            options={[
              ['General', undefined],
              ['Occupational', 'occupational'],
            ]}
          />
          <Choice
            label="Method"
            path={['method']}
            options={[
              ['1/4π', undefined],
              ['Rounded 0.282', 'far-field-0.282'],
            ]}
          />
          <TextField label="Reflection factor" path={['reflectionFactor']} placeholder="1" />
          <TextField label="Least margin (cm)" path={['policy', 'minMarginCm']} placeholder="0" />
          <TextField
            label="Unused bands (MHz)"
            path={['unusedBandsMHz']}
            notation={RANGES}
            placeholder="5150-5895; 5925-7125"
            wide
          />
        </div>
        <Groups />
      </details>
      {form.approved && (
        <>
          <p class="hint">
            Approved at {form.approved.separationCm} cm or more: {form.approved.reference}
          </p>
          <div class="scrolls">
            <GridTable grid={approvalGrid(form.approved)} />
          </div>
          <div class="actions">
            <button type="button" onClick={() => set(['approved'], undefined)}>
              Remove the approval
            </button>
          </div>
        </>
      )}
      {form.waivers?.length ? (
        <p class="hint">The set's {counted(form.waivers.length, 'waiver')} still count, and stay in the download.</p>
      ) : null}
    </section>
  );
}
