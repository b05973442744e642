import type { ComponentProps, JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { ENGINE_VERSION } from '../contract/version';
import { DeviceForm } from './device-form';
import { type Editor, EditorContext } from './editor';
import { idOf, Problems } from './fields';
import { type FormSet, judged, withValue } from './form-set';
import { BLANK_ROW, RadioForm } from './radio-form';
import { Banner, Result } from './result';
import { EXAMPLES, Start } from './start';

export function App(): JSX.Element {
  const [form, setForm] = useState(EXAMPLES[0] as FormSet);
  const [build, setBuild] = useState<{ count: number; focus?: string }>({ count: 0 });
  const [refusal, setRefusal] = useState<ComponentProps<typeof Start>['refusal']>();
  const standing = useMemo(() => judged(form), [form]);
  useLayoutEffect(() => document.getElementById(build.focus ?? '')?.focus(), [build]);

  const change: Editor['change'] = (changed) => {
    setRefusal(undefined);
    setForm(changed);
  };
  const editor: Editor = {
    // After a file that could not be read, the old verdict would pass for that file's.
    ...(refusal ? { problems: refusal.map((message) => ({ message })) } : standing),
    form,
    change,
    set: (path, value) => change((current) => withValue(current, path, value)),
    rebuild(next, focus) {
      change(() => next);
      setBuild(({ count }) => ({ count: count + 1, focus }));
    },
  };
  const place = ['radios', form.radios.length];
  const addRadio = (): void =>
    editor.rebuild(
      withValue(form, place, { id: `radio${form.radios.length + 1}`, measurements: [BLANK_ROW] }),
      idOf([...place, 'id']),
    );
  return (
    <EditorContext.Provider value={editor}>
      <header>
        <h1>mpe-gate</h1>
        <p>Can we use this antenna? Everything is computed in this browser, and nothing is sent anywhere.</p>
      </header>
      <Banner />
      <main>
        <div class="form">
          <Start refusal={refusal} onRefusal={setRefusal} />
          <div key={build.count} class="form">
            <DeviceForm />
            {form.radios.map((_, index) => (
              <RadioForm key={index} index={index} />
            ))}
          </div>
          <div class="actions">
            <button type="button" id="add-radio" onClick={addRadio}>
              Add a radio
            </button>
            <Problems path={['radios']} />
          </div>
        </div>
        <Result />
      </main>
      <footer>mpe-gate {ENGINE_VERSION}. A calculation does not replace a lab or certify a product.</footer>
    </EditorContext.Provider>
  );
}
