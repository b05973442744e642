import type { Source } from '../contract/set';
import type { Outcome } from '../contract/verdict';
import { ENGINE_VERSION } from '../contract/version';
import { plain } from './escape';
import { bindingText, overallOf, type Remark, remarksOf } from './summary';

const TITLES: Record<Remark['code'], string> = {
  'limit-exceeded': 'A row is over the exposure limit',
  'combined-limit-exceeded': 'Radios that transmit together are over the limit',
  'portable-not-exempt': 'A portable device has no exemption',
  'outside-rules': 'The rule set has no limit here',
  'multi-band-radio': 'One radio has rows in several bands',
  'unread-power': 'A part of a table looks like a power, and is not read',
  'figures-disagree': 'Two figures of one row contradict each other',
  'exceeds-approval': 'The device lies outside what was approved',
  'waiver-unbounded': 'A waiver of a raise has no ceiling',
  'near-field': 'The separation is in the near field',
  'margin-too-small': 'The margin is under the policy',
  'margin-not-applied': 'A distance margin cannot apply',
  'power-increased': 'Power rose against the base',
  'assumption-relaxed': 'An assumption was relaxed',
  'unexplained-change': 'A setting that drives power changed',
  'base-unreadable': 'The base could not be read',
  'waiver-expiring': 'A waiver is about to expire',
  'waiver-expired': 'A waiver has expired',
  'waiver-unused': 'A waiver covers nothing',
  'table-quirk': 'A power table has a small fault',
  'occupational-claimed': 'The set claims occupational limits',
  'not-checked': 'A set could not be checked',
};

const LEVELS = { error: 'error', warning: 'warning', notice: 'note' };

const locationOf = ({ file, line }: Source): object => ({
  physicalLocation: {
    artifactLocation: { uri: plain(file).split('/').map(encodeURIComponent).join('/') },
    region: { startLine: line },
  },
});

/** Square brackets would make a link (SARIF 2.1.0, 3.11.6). */
const messageOf = (text: string): object => ({ text: plain(text).replace(/[\\[\]]/g, '\\$&') });

function resultsOf(outcome: Outcome): object[] {
  return remarksOf(outcome).map(({ code, severity, message, source, related }) => ({
    ruleId: code,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(source ?? { file: outcome.file ?? '-', line: 1 })],
    relatedLocations: related?.map((other, id) => ({
      id,
      ...locationOf(other.source),
      message: messageOf(other.message),
    })),
  }));
}

export function sarifReport(outcomes: Outcome[]): string {
  const rules = Object.entries(TITLES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const sets = outcomes.map((outcome) => ({
    file: outcome.file,
    verdict: outcome.verdict,
    summary: outcome.verdict === 'error' ? undefined : bindingText(outcome),
  }));
  const run = {
    tool: { driver: { name: 'mpe-gate', version: ENGINE_VERSION, rules } },
    invocations: [{ executionSuccessful: overallOf(outcomes) !== 'error' }],
    results: outcomes.flatMap(resultsOf),
    properties: { sets },
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
