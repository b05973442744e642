export type { MetricName } from '../contract/deployment';
export { MpeGate } from './mpe-gate';
export type { GitHubProps, MpeGateProps, RepositoryRoles } from './props';
