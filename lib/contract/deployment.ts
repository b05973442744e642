/** The names that the stack and its functions agree on. */

export const ENVIRONMENT = {
  policy: 'MPE_GATE_POLICY',
  table: 'MPE_GATE_TABLE',
  bucket: 'MPE_GATE_BUCKET',
  queue: 'MPE_GATE_QUEUE_URL',
  cursorQueue: 'MPE_GATE_CURSOR_QUEUE_URL',
  topic: 'MPE_GATE_TOPIC_ARN',
  noticeQueue: 'MPE_GATE_NOTICE_QUEUE_URL',
  digestQueue: 'MPE_GATE_DIGEST_QUEUE_URL',
  digestTopic: 'MPE_GATE_DIGEST_TOPIC_ARN',
} as const;

export const METRIC_NAMESPACE = 'MpeGate';

export type MetricName =
  | 'Passed'
  | 'Failed'
  | 'Refused'
  | 'Faults'
  | 'RunsCompleted'
  | 'DevicesQueued'
  | 'DevicesPassing'
  | 'DevicesFailing'
  | 'DevicesUnreadable';
