import { addDays } from '#shared/kernel/dates';
import { exceptions } from '#shared/kernel/exceptions';
import { rolesIn, staff } from '#shared/kernel/staff';
import { addClosure, closures, removeClosure, startDay } from '#shared/office/calendar';
import { closeException } from '#shared/office/exception-work';
import { saveEmployee } from '#shared/office/save-employee';

async function changeClosures(clerk) {
  const closure = await clerk.any(closures);
  if (closure && clerk.random.chance(0.5)) return clerk.attempt(removeClosure, { date: closure.date });
  return clerk.attempt(addClosure, {
    date: addDays(clerk.today, clerk.random.between(0, 10)),
    reason: 'Snow',
  });
}

/** A colleague turns out to farm, so approvals they made offline may no longer stand. */
async function changeColleague(clerk) {
  const colleague = await clerk.any(staff, ({ id }) => id === clerk.userIds.colleague);
  const [producer] = await clerk.producers(clerk.random.between(0, 1));
  const { id, name } = colleague;
  const roles = rolesIn(colleague, clerk.county);
  await clerk.attempt(saveEmployee, { id, name, roles, producerId: producer?.id ?? null });
}

async function workException(clerk) {
  const exception = await clerk.any(exceptions, ({ closed }) => !closed);
  if (!exception) return;
  const { id, entry } = exception;
  const isResent =
    entry !== null && (await clerk.attempt(entry, entry.input, 'director', id)).status !== 'refused';
  if (!isResent) await clerk.attempt(closeException, { id });
}

export const area = {
  actions: [
    { weight: 6, run: (clerk) => clerk.attempt(startDay, {}) },
    { weight: 1, run: changeClosures },
    { weight: 1, run: changeColleague },
    { weight: 3, run: workException },
  ],
  async reached({ view }) {
    const raised = await view.scan(exceptions);
    return {
      'edit conflicts': raised.filter(({ reason }) => reason.conflict).length,
      'notices to a county': raised.filter(({ entry }) => !entry).length,
    };
  },
};
