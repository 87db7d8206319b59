import { z } from 'zod';
import { defineCommand, defineQuery, type View, type Work } from '../kernel/commands/definitions.ts';
import { type Exception, exceptions, raiseNotice } from '../kernel/exceptions.ts';
import { formatDate } from '../kernel/format.ts';
import { keyOf, prefixOf } from '../kernel/ids.ts';
import { oneOf, recordId } from '../kernel/schemas.ts';
import { staff, WORKING_ROLES } from '../kernel/staff.ts';
import type { Task } from './tasks.ts';

/** Two workstations that are offline can each resend one entry, and the center takes both as new work. */
function warnOfDouble(work: Work, { id, title, raisedOn }: Exception, first: string): void {
  raiseNotice(work, id, {
    county: work.county,
    title: 'An entry was resent twice',
    reason: {
      message: `${first} and ${work.actor.name} each resent "${title}" of ${formatDate(raisedOn)}.`,
      cure: 'If it is now on file twice, cancel one before it is paid or deposited.',
    },
  });
}

export const closeException = defineCommand({
  name: 'exceptions.close',
  title: 'Close an exception',
  roles: WORKING_ROLES,
  input: z.object({ id: recordId, how: oneOf(['dismissed', 'resent']) }),
  async run(work, { id, how }) {
    const exception = await work.get(exceptions, keyOf(work.county, id));
    if (how === 'resent' && exception?.closed?.how === 'resent')
      warnOfDouble(work, exception, exception.closed.by);
    // Someone else may have closed it first, or the center may never have raised it. Either way it is done.
    if (!exception || exception.closed) return;
    work.put(exceptions, { ...exception, closed: { how, by: work.actor.name, on: work.today } });
  },
});

export const exceptionList = defineQuery('exceptions.list', async (view, { closed }: { closed: boolean }) => {
  const rows = closed
    ? (await view.scan(exceptions, { prefix: prefixOf(view.county) })).filter((row) => row.closed)
    : await view.find(exceptions, 'open', [view.county]);
  const users = await view.getMany(
    staff,
    rows.flatMap((row) => row.entry?.userId ?? []),
  );
  return rows.map((row) => ({
    ...row,
    enteredBy: users.get(row.entry?.userId ?? '')?.name ?? '',
    canBeResent: row.entry !== null && !view.catalog.commands.get(row.entry.name)?.neverResent,
  }));
});

export async function exceptionTasks(view: View): Promise<Task[]> {
  const { length: count } = await view.find(exceptions, 'open', [view.county]);
  const detail = 'Refused entries and notices';
  return [{ id: 'exceptions', label: 'Exceptions', count, detail, urgent: true, link: { to: 'exceptions' } }];
}
