import { z } from 'zod';
import { defineCommand, defineQuery, type View } from '../kernel/commands/definitions.ts';
import { exceptions } from '../kernel/exceptions.ts';
import { keyOf, prefixOf } from '../kernel/ids.ts';
import { recordId } from '../kernel/schemas.ts';
import { staff, WORKING_ROLES } from '../kernel/staff.ts';
import type { Task } from './tasks.ts';

/** One that is sent again is closed by its new entry, in the same step. */
export const closeException = defineCommand({
  name: 'exceptions.close',
  title: 'Dismiss an exception',
  roles: WORKING_ROLES,
  input: z.object({ id: recordId }),
  async run(work, { id }) {
    const exception = await work.get(exceptions, keyOf(work.county, id));
    // Someone else may have closed it first, or the center may never have raised it. Either way it is done.
    if (!exception || exception.closed) return;
    work.put(exceptions, { ...exception, closed: { how: 'dismissed', by: work.actor.name, on: work.today } });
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
