import { Metrics } from '@aws-lambda-powertools/metrics';
import { METRIC_NAMESPACE, type MetricName } from '../../lib/contract/deployment';

const metrics = new Metrics({ namespace: METRIC_NAMESPACE });

/** A metric is a line of the log, and `about` can be searched there. It must hold nothing from a body. */
export function count(name: MetricName, value = 1, about: Record<string, string | undefined> = {}): void {
  const metric = metrics.singleMetric();
  for (const [key, text] of Object.entries(about)) if (text !== undefined) metric.addMetadata(key, text);
  metric.addMetric(name, 'Count', value);
}
