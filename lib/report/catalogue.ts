import type { Remark } from './summary';

interface Entry {
  title: string;
  /** In words, for the reference. Each finding carries its own severity. */
  severity: string;
  meaning: string;
  help: string;
}

/** What SARIF and docs/reference.md say of each finding. */
export const CATALOGUE: Record<Remark['code'], Entry> = {
  'limit-exceeded': {
    title: 'A row is over the exposure limit',
    severity: 'error',
    meaning: 'A row or a radio is over the exposure limit.',
    help: 'Lower the power or gain, or add distance.',
  },
  'combined-limit-exceeded': {
    title: 'Radios that transmit together are over the limit',
    severity: 'error',
    meaning: 'Radios together are over the limit.',
    help: 'Cut their power as the message says.',
  },
  'power-limit-exceeded': {
    title: 'A row is over a transmit-power limit',
    severity: 'error; warning without powerRules',
    meaning: 'A row is over a transmit-power limit.',
    help: 'Lower the power or gain.',
  },
  'portable-not-exempt': {
    title: 'A portable device has no exemption',
    severity: 'error',
    meaning: 'Under 20 cm, no exemption is met.',
    help: "Lower the power, or give a threshold or a lab's SAR.",
  },
  'outside-rules': {
    title: 'The rule set has no limit here',
    severity: 'error',
    meaning: 'The rule set or the powerRules have no limit at this frequency.',
    help: 'Check that the frequency is in MHz; otherwise ask a lab.',
  },
  'multi-band-radio': {
    title: 'One radio has rows in several bands',
    severity: 'error',
    meaning: 'One radio has several bands, which are not summed.',
    help: 'Make a radio for each, or declare oneBandAtATime.',
  },
  'near-field': {
    title: 'The separation is in the near field',
    severity: 'error',
    meaning: 'The separation is under λ/2π, too close for the model.',
    help: 'Keep that distance, or measure and add a waiver.',
  },
  'margin-too-small': {
    title: 'The margin is under the policy',
    severity: 'error',
    meaning: 'The margin is less than the policy asks.',
    help: 'Lower the power, or add a waiver.',
  },
  'exceeds-approval': {
    title: 'The device lies outside what was approved',
    severity: 'error',
    meaning: 'A figure or radio lies outside the approval.',
    help: 'Undo it, or run "mpe-gate approve".',
  },
  'power-increased': {
    title: 'Power rose against the base',
    severity: 'notice; error past maxIncreaseDb or while provisional',
    meaning: 'A power or ratio rose against the base.',
    help: 'Raise it less, add a waiver, or while provisional get a review.',
  },
  'assumption-relaxed': {
    title: 'An assumption was relaxed',
    severity: 'error',
    meaning: 'The set was made easier to pass.',
    help: 'Undo it, or get a review.',
  },
  'unexplained-change': {
    title: 'Something that may drive power changed',
    severity: 'error',
    meaning: 'Something unread, watched or in the scope changed, and may move the power.',
    help: 'Measure the output, then get a review.',
  },
  'base-unreadable': {
    title: 'The base could not be read',
    severity: 'error; for a table a warning, unless there is maxIncreaseDb and no approval',
    meaning: 'The set or a table cannot be read at the base.',
    help: 'Commit the table, record an approval, or get a review.',
  },
  'unread-power': {
    title: 'A part of a table looks like a power, and is not read',
    severity: 'warning',
    meaning: 'No radio reads something that looks like a power.',
    help: 'Add a radio, or list it in unusedBandsMHz or ignore.',
  },
  'table-quirk': {
    title: 'A power table has a small fault',
    severity: 'warning',
    meaning: 'A table has a small fault, or a figure is only a default, a fallback or a boot value.',
    help: 'Do what the message says.',
  },
  'figures-disagree': {
    title: 'Two figures of one row contradict each other',
    severity: 'warning',
    meaning: 'A figure contradicts its row, or a listed antenna exceeds the evaluated gain.',
    help: 'Correct the figure.',
  },
  'waiver-expiring': {
    title: 'A waiver is about to expire',
    severity: 'warning',
    meaning: 'A waiver ends within 30 days.',
    help: 'Fix its cause, or renew it.',
  },
  'waiver-expired': {
    title: 'A waiver has expired',
    severity: 'warning',
    meaning: 'A waiver has ended.',
    help: 'Remove or renew it.',
  },
  'waiver-unbounded': {
    title: 'A waiver of a raise has no ceiling',
    severity: 'warning',
    meaning: 'A waiver of power-increased allows raise after raise.',
    help: 'Give it minMarginDb, or record an approval.',
  },
  'waiver-unused': {
    title: 'A waiver covers nothing',
    severity: 'warning',
    meaning: 'A waiver covers no finding.',
    help: 'Remove it, or check its radio and bound.',
  },
  'occupational-claimed': {
    title: 'The set claims occupational limits',
    severity: 'warning',
    meaning: 'The set uses the limits for informed workers.',
    help: 'Confirm that the device is neither a consumer product nor U-NII.',
  },
  'radio-ungrouped': {
    title: 'A radio is in no group',
    severity: 'warning',
    meaning: 'A radio is in no group, so it is not summed.',
    help: 'Add it to a group, or list it alone.',
  },
  'mixed-services': {
    title: 'One radio has rows of different services',
    severity: 'warning',
    meaning: 'One radio has several services, such as LTE and Wi-Fi, which are not summed.',
    help: 'Make a radio of each, or declare oneBandAtATime.',
  },
  'setting-not-applied': {
    title: 'A setting adds nothing',
    severity: 'warning',
    meaning: 'An EIRP row ignores chains and amplifier, and no reflection factor applies under 20 cm.',
    help: 'Give the conducted power, or remove the setting.',
  },
  'exempt-over-limit': {
    title: 'An exempt radio is over the far-field limit',
    severity: 'warning',
    meaning: 'An exempt row is over the far-field limit.',
    help: 'Lower the EIRP, or ask a lab.',
  },
  'low-duty': {
    title: 'A duty is so low that it needs a reason',
    severity: 'warning',
    meaning: 'A duty is under 0.1 %.',
    help: "Say in the radio's notes what enforces it.",
  },
  'frequency-in-ghz': {
    title: 'A frequency looks like GHz',
    severity: 'warning',
    meaning: 'A frequency such as 2.44 looks like GHz.',
    help: 'Write it in MHz.',
  },
  'margin-not-applied': {
    title: 'A distance margin cannot apply',
    severity: 'warning',
    meaning: 'minMarginCm means nothing under 20 cm.',
    help: 'Use minMarginDb.',
  },
  'not-checked': {
    title: 'A set could not be checked',
    severity: 'exit 2',
    meaning: 'The input is faulty, or the base or the service is out of reach.',
    help: 'Correct what the message names.',
  },
};
