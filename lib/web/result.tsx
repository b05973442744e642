import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../contract/counted';
import type { Problem, Verdict } from '../contract/verdict';
import { GridTable } from '../report/grid-table';
import { DistancePlot } from '../report/plots/distance-plot';
import { RatioPlot } from '../report/plots/ratio-plot';
import { bindingOf, bindingText, exposureGrid, remarkText } from '../report/summary';
import { downloadExhibit, downloadSet } from './downloads';
import { useEditor } from './editor';
import { idOf } from './fields';
import { messagesOf, Refusals } from './refusals';

const SHOWN = 6;

/** Goes to the field of a problem, or to the nearest thing around it. */
function goTo({ path = '' }: Problem): void {
  for (let steps = path.split('/').slice(1); steps.length > 0; steps = steps.slice(0, -1)) {
    const element = document.getElementById(idOf(steps));
    element?.closest('details')?.setAttribute('open', '');
    if (element) return void element.focus();
  }
}

export function Banner(): JSX.Element {
  const { verdict, problems } = useEditor();
  const word = { pass: '✓ Pass', fail: '✗ Fail', none: 'No verdict' }[verdict?.verdict ?? 'none'];
  return (
    <p class={`banner ${verdict?.verdict ?? 'none'}`} role="status">
      <strong>{word}</strong>{' '}
      <span>{verdict ? bindingText(verdict) : `Fix ${counted(problems.length, 'problem')} first.`}</span>{' '}
      <a href="#result">Details</a>
    </p>
  );
}

function Figures({ verdict }: { verdict: Verdict }): JSX.Element {
  const { form } = useEditor();
  const [refusals, setRefusals] = useState<string[]>([]);
  const binding = bindingOf(verdict);
  const more = Math.max(0, verdict.findings.length - SHOWN) + verdict.findingsOmitted;
  return (
    <>
      <ul class="findings">
        {verdict.findings.slice(0, SHOWN).map((finding) => (
          <li key={finding.message} class={finding.severity}>
            <strong>{finding.severity}:</strong> {remarkText(finding)}
          </li>
        ))}
        {more > 0 && <li>… and {counted(more, 'more finding')}, listed in the exhibit.</li>}
      </ul>
      <div class="scrolls">
        <GridTable grid={exposureGrid(verdict)} />
      </div>
      {binding && (
        <div class="plots">
          <RatioPlot evaluation={binding} />
          <DistancePlot set={form} evaluation={binding} />
        </div>
      )}
      <div class="actions">
        <button type="button" onClick={() => downloadSet(form)}>
          Download the set
        </button>
        <button
          type="button"
          onClick={() =>
            downloadExhibit(form, verdict).then(
              () => setRefusals([]),
              (error: unknown) => setRefusals(messagesOf(error)),
            )
          }
        >
          Download the exhibit
        </button>
      </div>
      <Refusals messages={refusals} />
    </>
  );
}

export function Result(): JSX.Element {
  const { verdict, problems } = useEditor();
  return (
    <section class="card result" id="result" tabIndex={-1}>
      <h2>Result</h2>
      {verdict ? (
        <Figures verdict={verdict} />
      ) : (
        <ul class="findings">
          {problems.slice(0, SHOWN).map((problem) => (
            <li key={problem.path + problem.message} class="error">
              {problem.message}{' '}
              {problem.path && (
                <button type="button" onClick={() => goTo(problem)}>
                  Go there
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
