import { at, type Event, labelsOf } from './event';
import type { GitHub } from './github';

const MOST_COMMITS = 20;

/** A commit can also lie in somebody else's open pull request, whose label says nothing about this push. */
function standsBehind(pullRequest: unknown, { name, branch }: Event): boolean {
  if (name !== 'push' || at(pullRequest, 'head', 'ref') === branch) return true;
  return at(pullRequest, 'merged_at') !== null && (at(pullRequest, 'base', 'ref') ?? branch) === branch;
}

/** Merge-queue and push events carry no labels, so the pull request behind the commit is looked up. */
export async function isAccepted(label: string, event: Event, github: GitHub): Promise<boolean> {
  const isIn = (labels: string[]): boolean => labels.some((name) => name.toLowerCase() === label.toLowerCase());
  if (event.pullRequest) {
    const { number, labels } = event.pullRequest;
    // A re-run repeats its old payload, so that may stand in only for the first run.
    return isIn(
      await github
        .call('GET', `/pulls/${number}`)
        .then(labelsOf, (error: unknown) => (event.isRerun ? Promise.reject(error) : labels)),
    );
  }
  if (event.queued !== undefined) return isIn(labelsOf(await github.call('GET', `/pulls/${event.queued}`)));
  for (const commit of event.commits.slice(0, MOST_COMMITS)) {
    for await (const pullRequest of github.each(`/commits/${commit}/pulls`)) {
      if (standsBehind(pullRequest, event) && isIn(labelsOf(pullRequest))) return true;
    }
  }
  return false;
}
