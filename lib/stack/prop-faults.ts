import { Token } from 'aws-cdk-lib';
import type { DeploymentPolicy } from '../contract/set';
import { DEPLOYMENT_POLICY } from '../input/validate';
import { problemsOf } from '../input/validated';
import type { MpeGateProps } from './props';

export const policyOf = ({ requiredRules, minMarginDb, minMarginCm }: MpeGateProps): DeploymentPolicy => ({
  rules: requiredRules,
  minMarginDb,
  minMarginCm,
});

/** A wildcard in one of these would open a role to other repositories or branches. */
const REPOSITORY = /^(?:[\w-]+\/[\w.-]+|[\w-]+@\d+\/[\w.-]+@\d+)$/;
const BRANCH = /^[^\s*?:$]+$/;

export function propFaults(props: MpeGateProps): string[] {
  const { github, schedule, missedRunAfter, rateLimit = 1, burstLimit = 1 } = props;
  const hours = missedRunAfter?.toHours({ integral: false }) ?? 1;
  return [
    ...problemsOf(DEPLOYMENT_POLICY, policyOf(props)).map(({ message }) => message.replace(/^rules/, 'requiredRules')),
    github?.repositories.length === 0 && 'github.repositories is empty; name at least one',
    ...(github?.repositories ?? []).map(
      (name) =>
        !Token.isUnresolved(name) &&
        !REPOSITORY.test(name) &&
        `github.repositories holds "${name}"; write owner/name, without wildcards`,
    ),
    !BRANCH.test(github?.defaultBranch ?? 'main') && 'github.defaultBranch must name one branch, without wildcards',
    schedule && !missedRunAfter && 'with schedule, also give missedRunAfter: a little more than its period',
    !(Number.isInteger(hours) && hours >= 1 && hours <= 168) && 'missedRunAfter must be whole hours, from 1 to 168',
    !(rateLimit > 0 && burstLimit > 0) && 'rateLimit and burstLimit must be above 0',
  ].filter((fault) => typeof fault === 'string');
}
