import { Duration, Stack } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import {
  Alarm,
  AlarmStatusWidget,
  ComparisonOperator,
  Dashboard,
  GraphWidget,
  type IMetric,
  MathExpression,
  type Metric,
  type MetricOptions,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import type { MetricName } from '../contract/deployment';
import type { GateFunction } from './gate-function';
import type { Revalidation } from './revalidation';

interface MonitoringProps {
  readonly httpApi: HttpApi;
  readonly functions: GateFunction[];
  readonly revalidation: Revalidation;
  readonly notices: IQueue;
  readonly topics: ITopic[];
  readonly missedRunAfter: Duration;
  metric(name: MetricName, options?: MetricOptions): Metric;
}

const HOURLY = { period: Duration.hours(1) };

export class Monitoring extends Construct {
  constructor(
    scope: Construct,
    id: string,
    { httpApi, functions, revalidation, notices, topics, missedRunAfter, metric }: MonitoringProps,
  ) {
    super(scope, id);
    const onAny = (name: string, watched: IMetric, alarmDescription: string, threshold = 1): Alarm =>
      new Alarm(this, name, {
        metric: watched,
        alarmDescription,
        threshold,
        evaluationPeriods: 1,
        treatMissingData: TreatMissingData.NOT_BREACHING,
      });
    // A handler that answers 500 or reports a failed item has not failed in Lambda's eyes, so its own count is added.
    const sources = [
      metric('Faults'),
      httpApi.metricServerError(),
      ...functions.map(({ lambda }) => lambda.metricErrors()),
    ];
    const usingMetrics = Object.fromEntries(sources.map((source, index) => [`m${index}`, source]));
    const errors = new MathExpression({
      expression: Object.keys(usingMetrics)
        .map((key) => `FILL(${key}, 0)`)
        .join(' + '),
      usingMetrics,
      label: 'Errors',
    });
    const deadLetters = revalidation.deadLetters.metricApproximateNumberOfMessagesVisible();
    const alarms = [
      onAny(
        'DeadLetters',
        deadLetters,
        'mpe-gate: some devices were not re-validated. See "DeadLetters" in docs/operations.md.',
      ),
      onAny('Errors', errors, 'mpe-gate: a request or a re-validation failed. See "Errors" in docs/operations.md.'),
      new Alarm(this, 'MissedRun', {
        alarmDescription: 'mpe-gate: the schedule has not finished a run. See "MissedRun" in docs/operations.md.',
        metric: metric('RunsCompleted', HOURLY),
        comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
        threshold: 1,
        evaluationPeriods: missedRunAfter.toHours(),
        treatMissingData: TreatMissingData.BREACHING,
      }),
      onAny(
        'StalledWorkers',
        revalidation.queue.metricApproximateAgeOfOldestMessage(),
        'mpe-gate: devices are queued, and nothing re-validates them. See "StalledWorkers" in docs/operations.md.',
        Duration.hours(2).toSeconds(),
      ),
      onAny(
        'UnsentAlerts',
        notices.metricApproximateAgeOfOldestMessage(),
        'mpe-gate: alerts are waiting, and no digest is sent. See "UnsentAlerts" in docs/operations.md.',
        Duration.hours(3).toSeconds(),
      ),
    ];
    for (const topic of topics) {
      for (const alarm of alarms) alarm.addAlarmAction(new SnsAction(topic));
      // The topic's TLS-only policy replaces the default one, which would have let the alarms publish.
      topic.addToResourcePolicy(
        new PolicyStatement({
          principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
          actions: ['sns:Publish'],
          resources: [topic.topicArn],
          conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
        }),
      );
    }

    const graph = (title: string, left: IMetric[], right: IMetric[] = []): GraphWidget =>
      new GraphWidget({ title, left, right, width: 12 });
    const hourly = (...names: MetricName[]): IMetric[] => names.map((name) => metric(name, HOURLY));
    new Dashboard(this, 'Dashboard', {
      defaultInterval: Duration.days(7),
      widgets: [
        [new AlarmStatusWidget({ alarms, width: 24 })],
        [
          graph('Verdicts', hourly('Passed', 'Failed', 'Refused')),
          graph('Errors and latency', [errors], [httpApi.metricLatency({ statistic: 'p95' })]),
        ],
        [
          graph(
            'Re-validated devices',
            hourly('DevicesQueued', 'DevicesPassing', 'DevicesFailing', 'DevicesUnreadable'),
          ),
          graph('Dead letters and backlog', [deadLetters], [revalidation.queue.metricApproximateAgeOfOldestMessage()]),
        ],
      ],
    });
  }
}
