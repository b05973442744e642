import { registryOperations } from '../lib/http/registry-operations';
import { requestDigest } from '../lib/registry/aws-notices';
import { Registry } from '../lib/registry/registry';
import { apiHandler } from './shared/api';
import { serviceOf, setting } from './shared/environment';
import { fault } from './shared/log';
import { queueNotice, sqs } from './shared/queues';
import { storeOf } from './shared/store';

const registry = new Registry({
  ...serviceOf(),
  store: storeOf(),
  async notify(alert, id) {
    await queueNotice(alert, id);
    await requestDigest(sqs, setting('digestQueue'));
  },
  onFault: fault,
});

export const handler = apiHandler(registryOperations(registry));
