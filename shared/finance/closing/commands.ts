import { z } from 'zod';
import { defineCommand, type Event } from '../../kernel/commands/definitions.ts';
import { formatDate } from '../../kernel/format.ts';
import { refuse } from '../../kernel/refusal.ts';
import { year } from '../../kernel/schemas.ts';
import { WORKING_ROLES } from '../../kernel/staff.ts';
import { dayEnding } from '../events.ts';
import { latestOf } from '../inputs.ts';
import { closesYearly } from '../ledger/accounts.ts';
import { closedYears, lastClosedYear, lastDayOf, loadBalances, post, transfer } from '../ledger/journal.ts';
import { findDifferences } from './balance.ts';
import { closedDays } from './closed-days.ts';

/** It is safe to repeat, and an imbalance is recorded rather than refused, so nothing blocks it (FIN-17). */
export const endDay = defineCommand({
  name: 'books.endDay',
  title: 'End of day',
  roles: WORKING_ROLES,
  input: z.object({}),
  async run(work) {
    work.emit(dayEnding, null);
    await work.deliverEvents();
    const differences = await findDifferences(work);
    const { date: last = '' } = (await work.get(closedDays, work.county)) ?? {};
    work.put(closedDays, {
      county: work.county,
      date: latestOf(last, work.today),
      by: work.actor.name,
      differences,
    });
    return { differences };
  },
});

/** Areas finish a fiscal year, or refuse while work dated in it waits. */
export const yearClosing: Event<number> = { name: 'yearClosing' };

/** Empties income and expense into net position, and closes the year to further posting (FIN-14). */
export const closeYear = defineCommand({
  name: 'books.closeYear',
  title: 'Close a fiscal year',
  roles: ['director'],
  input: z.object({ fiscalYear: year }),
  async run(work, { fiscalYear }) {
    const { county } = work;
    const on = lastDayOf(fiscalYear);
    if (work.today <= on) {
      refuse({ field: ['fiscalYear'], message: `Fiscal year ${fiscalYear} runs through ${formatDate(on)}.` });
    }
    if (fiscalYear <= (await lastClosedYear(work))) return;
    work.emit(yearClosing, fiscalYear);
    await work.deliverEvents();
    const [difference] = await findDifferences(work);
    if (difference) refuse({ message: `The books do not balance. ${difference}`, link: { to: 'ledger' } });
    const balances = [...(await loadBalances(work, on))].filter(([account]) => closesYearly(account));
    const about = {
      county,
      on,
      memo: `Fiscal year ${fiscalYear} closed`,
      source: { to: 'year-end' },
      partyId: null,
    };
    post(
      work,
      about,
      balances.flatMap(([account, balance]) => transfer('netPosition', account, balance)),
    );
    work.put(closedYears, { county, fiscalYear });
  },
});
