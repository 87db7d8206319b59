import { defineQuery, type Slot, type View } from '../../kernel/commands/definitions.ts';
import { fiscalYearOf, yearOf } from '../../kernel/dates.ts';
import { countOf, formatDate, formatMoney } from '../../kernel/format.ts';
import { NO_MONEY } from '../../kernel/money.ts';
import type { RecordLink } from '../../kernel/refusal.ts';
import { startedDays } from '../../office/calendar.ts';
import { type Task, taskList } from '../../office/tasks.ts';
import { obligationList } from '../allotments/obligations.ts';
import { disbursementRegister } from '../disbursement/queries.ts';
import { lastClosedYear } from '../ledger/journal.ts';
import { assessForms, needsIssuing } from '../tax/forms.ts';
import { findDifferences } from './balance.ts';
import { closedDays } from './closed-days.ts';

export type ChecklistId = 'start-of-day' | 'end-of-day' | 'year-end';

/** A step is read from the records and never ticked by hand, so a list can be left and repeated at will. */
export interface ChecklistStep {
  readonly label: string;
  /** Null for a reminder that the records cannot answer. */
  readonly isDone: boolean | null;
  readonly detail: string;
  readonly link?: RecordLink;
}

/** Where other areas add steps. */
export const checklistSlot: Slot<{
  readonly list: ChecklistId;
  /** Its steps must be done before the list's own. */
  readonly leads?: boolean;
  steps(view: View): Promise<ChecklistStep[]>;
}> = { name: 'checklists' };

/** A step that is done when nothing of some kind is left. */
export function clearingStep(
  label: string,
  link: RecordLink,
  count: number,
  noun: string,
  plural?: string,
): ChecklistStep {
  return {
    label,
    isDone: count === 0,
    detail: count === 0 ? 'None.' : `${countOf(count, noun, plural)}.`,
    link,
  };
}

async function piles(view: View, ids: readonly string[]): Promise<ChecklistStep[]> {
  const tasks = await taskList.run(view, null);
  const stepOf = ({ label, count, amount, link }: Task): ChecklistStep => {
    const step = clearingStep(label, link, count, 'item');
    return count > 0 && amount
      ? { ...step, detail: `${countOf(count, 'item')}, ${formatMoney(amount)}.` }
      : step;
  };
  return ids.flatMap((id) => tasks.filter((task) => task.id === id).map(stepOf));
}

async function balanceStep(view: View): Promise<ChecklistStep> {
  const differences = await findDifferences(view);
  const detail = differences.join(' ') || 'It agrees with the payments, debts, receipts and checks.';
  return { label: 'The ledger balances', isDone: differences.length === 0, detail, link: { to: 'ledger' } };
}

function ranStep(label: string, date: string | undefined, view: View): ChecklistStep {
  return {
    label,
    isDone: date === view.today,
    detail: date ? `Last run on ${formatDate(date)}.` : 'Never run.',
  };
}

const BACKUP: ChecklistStep = {
  label: 'Back up the center',
  isDone: null,
  detail: 'Keep a copy away from this computer.',
  link: { to: 'backups' },
};

const LISTS: Readonly<Record<ChecklistId, (view: View) => Promise<ChecklistStep[]>>> = {
  'start-of-day': async (view) => [
    ranStep(
      'Catch up transfers, claims and waiting payments',
      (await view.get(startedDays, view.county))?.date,
      view,
    ),
    await balanceStep(view),
    ...(await piles(view, ['exceptions', 'letters', 'referrals', 'certify', 'sign', 'late'])),
  ],
  'end-of-day': async (view) => [
    ...(await piles(view, ['release', 'reissue', 'deposit'])),
    ranStep(
      'Run waiting payments and transfer due overpayments',
      (await view.get(closedDays, view.county))?.date,
      view,
    ),
    await balanceStep(view),
    BACKUP,
  ],
  async 'year-end'(view) {
    const fiscalYear = fiscalYearOf(view.today) - 1;
    const taxYear = yearOf(view.today) - 1;
    const isClosed = (await lastClosedYear(view)) >= fiscalYear;
    const open = (await obligationList.run(view, null)).filter(
      (one) => one.fiscalYear <= fiscalYear && one.open !== NO_MONEY,
    );
    const stale = (await disbursementRegister.run(view, {})).filter(({ isStale }) => isStale);
    const forms = (await assessForms(view, taxYear)).filter(needsIssuing);
    return [
      clearingStep('Review open obligations of past years', { to: 'obligations' }, open.length, 'obligation'),
      clearingStep('Cancel stale checks', { to: 'outstanding' }, stale.length, 'check'),
      await balanceStep(view),
      BACKUP,
      {
        label: `Close fiscal year ${fiscalYear}`,
        isDone: isClosed,
        detail: 'Later corrections post in the open year.',
      },
      {
        label: 'Roll the files over',
        isDone: null,
        detail: 'Copy them to the new program year.',
        link: { to: 'rollover' },
      },
      {
        label: 'Draw the end-of-year review',
        isDone: null,
        detail: 'A sample of new and changed joint operations.',
        link: { to: 'year-end-review' },
      },
      clearingStep(
        `Issue the 1099s for ${taxYear}`,
        { to: 'tax-forms', year: taxYear },
        forms.length,
        'form',
      ),
    ];
  },
};

export const checklist = defineQuery('books.checklist', async (view, { id }: { id: ChecklistId }) => {
  const steps = await LISTS[id](view);
  for (const added of view.catalog.itemsIn(checklistSlot)) {
    if (added.list === id) steps.splice(added.leads ? 0 : steps.length, 0, ...(await added.steps(view)));
  }
  return steps;
});
