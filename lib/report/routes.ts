import type { Verdict } from '../contract/verdict';
import { RULE_SETS } from '../rules/index';

export const ABOUT_EXPOSURE = '"Passes up to" is about exposure and any approval. Transmit-power rules may allow less.';

/** Each route that decides, with its source and how far that was verified. */
export function routeLines({ evaluations }: Verdict): string[] {
  const lines = evaluations.flatMap(({ ruleSet, radios, groups }) =>
    [
      ...radios.map(({ worst, exemption, isExemptAtAnyDistance }) =>
        worst.mpeDistanceCm === null || isExemptAtAnyDistance ? exemption : undefined,
      ),
      ...groups.flatMap(({ exemptions = [] }) => exemptions),
    ].flatMap((used) =>
      used?.citation
        ? `${RULE_SETS[ruleSet].name} route ${used.route}: ${used.citation}. Verified: ${used.verified}.`
        : [],
    ),
  );
  return [...new Set(lines)];
}
