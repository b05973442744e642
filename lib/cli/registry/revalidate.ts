import { counted } from '../../contract/counted';
import type { Outcome } from '../../contract/verdict';
import { errorMessage, InputError } from '../../parse/input-error';
import { concurrently } from '../../registry/concurrently';
import { dispatch } from '../../registry/dispatch';
import { type RevalidationContext, revalidate as revalidateDevice } from '../../registry/revalidate';
import { combineVerdicts, EXIT, tallyText } from '../../report/summary';
import { wrap } from '../../report/wrap';
import { type PolicyFlags, readDeploymentPolicy } from '../options';
import { complain, findColumns, print } from '../output';
import { connectRegistry, type RegistryFlags } from './connect';
import { openDataFolder } from './data-folder';
import { dryRun } from './dry-run';

const CONCURRENCY = 8;

/** The scheduled job, with this process as its queue and standard output as its topic. */
export async function revalidate(
  flags: PolicyFlags & RegistryFlags & { data: string; today?: string; dryRun?: boolean },
): Promise<number> {
  const { data, today, endpoint, ...policy } = flags;
  if (flags.dryRun) return dryRun(await connectRegistry(flags), readDeploymentPolicy(policy), today);
  if (endpoint !== undefined)
    throw new InputError('the service re-validates on its own schedule; add --dry-run to ask it a question');
  const outcomes: Pick<Outcome, 'verdict'>[] = [];
  let alerts = 0;
  const job: RevalidationContext = {
    store: await openDataFolder(data, false),
    now: () => (today ? new Date(today) : new Date()),
    deployment: readDeploymentPolicy(policy),
    async notify({ subject, message }) {
      const lines = message.split('\n').flatMap((line) => wrap(`  ${line}`, findColumns() ?? Infinity, '    '));
      print(`${subject}\n${lines.join('\n')}\n\n`);
      alerts++;
    },
  };
  const work = async (id: string): Promise<void> => {
    const verdict = await revalidateDevice(id, job).catch((error: unknown) => {
      complain(`device ${id} could not be re-validated: ${errorMessage(error)}`);
      return 'error' as const;
    });
    if (verdict) outcomes.push({ verdict });
  };
  await dispatch({
    store: job.store,
    enqueue: (ids) => concurrently(ids, CONCURRENCY, work),
    isShortOfTime: () => false,
  });
  print(`${tallyText(outcomes, 'device')}. ${alerts > 0 ? counted(alerts, 'alert') : 'Nothing changed'}.\n`);
  return outcomes.length > 0 ? EXIT[combineVerdicts(outcomes)] : 0;
}
