import type { JSX } from 'preact';
import { render } from 'preact-render-to-string';
import { counted } from '../../contract/counted';
import { rulesOf } from '../../contract/defaults';
import { LIMITS } from '../../contract/limits';
import type { ResolvedSet } from '../../contract/set';
import type { Verdict } from '../../contract/verdict';
import { approvalGrid } from '../approval';
import { plain } from '../escape';
import { gainGrid } from '../gains';
import { GridTable } from '../grid-table';
import plotStyles from '../plots/plots.css';
import { ABOUT_EXPOSURE, routeLines } from '../routes';
import { bindingText, exposureGrid, remarkText } from '../summary';
import { radioAssumptions, setAssumptions, waiverGrid } from './assumptions';
import { EvaluationSection } from './evaluation-section';
import styles from './exhibit.css';
import { formulaGrid } from './formulas';
import { separationsText, statementsOf } from './statement';

export interface Exhibit {
  set: ResolvedSet;
  /** With `detail: rows`. */
  verdict: Verdict;
  today: string;
  digests: { file: string; sha256: string }[];
}

function Result({ verdict }: Pick<Exhibit, 'verdict'>): JSX.Element {
  const { findings, findingsOmitted } = verdict;
  const passes = verdict.verdict === 'pass';
  const gains = gainGrid(verdict);
  const rows = findings.map((finding) => [
    finding.severity,
    finding.code,
    [finding, ...(finding.related ?? [])].map(remarkText).join('; or '),
  ]);
  return (
    <section>
      <p class={`verdict ${verdict.verdict}`}>
        <strong>{passes ? 'PASS' : 'FAIL'}</strong>{' '}
        {passes
          ? `The device meets the rules below at ${separationsText(verdict)}.`
          : `The device does not pass at ${separationsText(verdict)}. Do not file this exhibit.`}{' '}
        {bindingText(verdict)}
      </p>
      <GridTable title="Summary" grid={exposureGrid(verdict)} />
      <p>{[...routeLines(verdict), ABOUT_EXPOSURE].map(plain).join(' ')}</p>
      {gains.rows.length > 0 && <GridTable title="Antennas that pass" grid={gains} />}
      {rows.length > 0 && (
        <GridTable title="Findings" grid={{ headers: ['Severity', 'Code', 'Finding'], figuresFrom: 3, rows }} />
      )}
      {findingsOmitted > 0 && <p>{counted(findingsOmitted, 'more finding')} not listed.</p>}
    </section>
  );
}

function Statements({ verdict, set }: Pick<Exhibit, 'verdict' | 'set'>): JSX.Element | null {
  const statements = statementsOf(verdict, set.bodyPart);
  if (statements.length === 0) return null;
  return (
    <section class="together">
      <h2>Statement for the user manual</h2>
      {statements.map(({ lang, text }) => (
        <blockquote key={lang} lang={lang}>
          {text}
        </blockquote>
      ))}
    </section>
  );
}

const SignOff = ({ verdict, today, digests }: Exhibit): JSX.Element => (
  <section class="together record">
    <h2>Record and signature</h2>
    <GridTable
      grid={{ headers: ['Input', 'SHA-256'], figuresFrom: 2, rows: digests.map(({ file, sha256 }) => [file, sha256]) }}
    />
    <p>
      Result: <strong>{verdict.verdict.toUpperCase()}</strong>, calculated for {today} by mpe-gate{' '}
      {plain(verdict.engineVersion)} from the figures in these files. A calculation does not replace a lab's measurement
      or certify a product.
    </p>
    <div class="signature">
      <span>Name</span>
      <span>Date</span>
      <span>Signature</span>
    </div>
  </section>
);

function Document(exhibit: Exhibit): JSX.Element {
  const { set, verdict, today } = exhibit;
  return (
    <body class={verdict.verdict}>
      <header>
        <p>RF exposure (MPE) exhibit, {today}</p>
        <h1>{plain(set.device)}</h1>
      </header>
      <Result verdict={verdict} />
      <Statements verdict={verdict} set={set} />
      <section class="assumptions">
        <h2>Rules and assumptions</h2>
        <GridTable title="The device" grid={setAssumptions(set, verdict)} />
        {set.radios.map((radio) => (
          <GridTable key={radio.id} title={`Radio ${radio.id}`} grid={radioAssumptions(radio)} />
        ))}
        {set.approved && <GridTable title="The most that is approved" grid={approvalGrid(set.approved)} />}
        {set.waivers?.length ? <GridTable title="Waivers" grid={waiverGrid(set, today)} /> : null}
      </section>
      <section class="formulas">
        <h2>Formulas</h2>
        <GridTable grid={formulaGrid(set, verdict)} />
      </section>
      {verdict.evaluations.map((evaluation) => (
        <EvaluationSection key={evaluation.ruleSet} set={set} evaluation={evaluation} />
      ))}
      <SignOff {...exhibit} />
    </body>
  );
}

export function exhibitRefusal(set: ResolvedSet): string | undefined {
  const rows = set.radios.reduce((count, radio) => count + radio.measurements.length, 0) * rulesOf(set).length;
  return rows > LIMITS.exhibitRows
    ? `an exhibit holds ${counted(LIMITS.exhibitRows, 'row')} over all its rule sets, and this one would have ${rows}`
    : undefined;
}

/** One file that loads nothing and runs nothing. The same input gives the same bytes. */
export function exhibitHtml(exhibit: Exhibit): string {
  const { set, verdict } = exhibit;
  const title = render(
    <title>{`${verdict.verdict === 'pass' ? '' : 'FAIL: '}RF exposure exhibit: ${plain(set.device)}`}</title>,
  );
  // Printed in the margin of every page, so that no single page of a failing exhibit can pass for a good one.
  const footer = `@page { @bottom-left { content: "RF exposure exhibit: ${verdict.verdict === 'pass' ? 'pass' : 'FAIL, do not file'}"; font: 8pt sans-serif; } }`;
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `${title}<style>${styles}${plotStyles}${footer}</style></head>`,
    render(<Document {...exhibit} />),
    '</html>\n',
  ].join('\n');
}
