import { sortBy } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { daysBetween } from '../../kernel/dates.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { NO_MONEY } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import type { Printout } from '../../reports/grid.ts';
import { requireOwn } from '../inputs.ts';
import { FIGURES, loadFigures } from '../parameters.ts';
import { payables, queueOf } from '../payables.ts';
import { bankAccounts } from '../payees/records.ts';
import { printoutOf } from '../printout.ts';
import { planPayables } from '../splits/plan.ts';
import { checkPage } from './check-page.ts';
import { nachaFile } from './nacha.ts';
import { disbursementIdOf, disbursements, type PaymentRun, paymentRuns } from './records.ts';

export const undisbursedList = defineQuery('disbursements.waiting', async (view, _input: null) =>
  planPayables(view, await view.find(payables, 'queue', [queueOf(view.county, 'undisbursed')])),
);

export const runList = defineQuery('disbursements.runs', async (view, _input: null) => {
  const runs = await view.scan(paymentRuns, { prefix: prefixOf(view.county) });
  return runs.sort((one, other) => other.number - one.number).map(({ bank: _bank, ...run }) => run);
});

/** The county's checks and deposits, or those of one payment. */
export const disbursementRegister = defineQuery(
  'disbursements.register',
  async (view, { payableId }: { payableId?: string }) => {
    const prefix = payableId ? `${keyOf(view.county, payableId)}.` : prefixOf(view.county);
    const staleDays = (await loadFigures(view)).days(FIGURES.staleCheckDays);
    return (await view.scan(disbursements, { prefix })).map((one) => ({
      ...one,
      id: disbursementIdOf(one),
      isStale: one.state === 'issued' && daysBetween(one.on, view.today) > staleDays,
    }));
  },
);

async function requireSendable(view: View, runId: string): Promise<PaymentRun> {
  const run = await requireOwn(view, paymentRuns, runId, 'run');
  return run.wasForgotten ? refuse({ message: 'This run went out before the center was restored.' }) : run;
}

/** Reading a run makes no entry, so its file can be saved again and again. */
export const bankFile = defineQuery('disbursements.bankFile', async (view, { runId }: { runId: string }) => {
  const run = await requireSendable(view, runId);
  const items = [
    ...(await view.find(disbursements, 'run', [runId])),
    ...run.prenotes.map((prenote) => ({ ...prenote, payableId: 'PRENOTE', amount: NO_MONEY })),
  ];
  const accounts = await view.getMany(
    bankAccounts,
    items.flatMap(({ account }) => account?.id ?? []),
  );
  const entries = items.flatMap(({ account, names, isPerson, payableId, amount, number: trace }) => {
    if (!account) return [];
    const { routing, number, type } = present(accounts.get(account.id), 'the account');
    return [{ routing, number, type, name: names.join(' '), isPerson, reference: payableId, amount, trace }];
  });
  return { name: `ACH ${run.county} run ${run.number}.ach`, text: nachaFile(run, entries) };
});

/** A check that has been paid or stopped is never printed again. */
export const checkPrintout = defineQuery(
  'disbursements.checks',
  async (view, { runId }: { runId: string }): Promise<Printout> => {
    const run = await requireSendable(view, runId);
    const checks = (await view.find(disbursements, 'run', [runId])).filter(({ state }) => state === 'issued');
    if (checks.length === 0) refuse({ message: 'Every check of this run has been paid or stopped.' });
    const placed = sortBy(checks, ({ number }) => number).map((check) => checkPage(check, run.bank));
    return { ...(await printoutOf(view, `Checks of run ${run.number}`, '', [])), date: run.on, placed };
  },
);
