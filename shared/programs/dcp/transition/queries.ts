import { balanceOfBill } from '../../../finance/debts/bills.ts';
import { receivables } from '../../../finance/receivables.ts';
import { unique } from '../../../kernel/collections.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { NO_MONEY, sum, toMoney } from '../../../kernel/money.ts';
import type { Task } from '../../../office/tasks.ts';
import { loadNames } from '../../../producers/names.ts';
import { amountColumn, column } from '../../../reports/grid.ts';
import { defineReport } from '../../../reports/report.ts';
import { FIRST_YEAR } from '../terms.ts';
import { transitionRuns } from './records.ts';
import { basisOf, type FarmStanding, loadStandings } from './standing.ts';

export const TRANSITION_STAGES = {
  unenrolled: 'No approved contract',
  unelected: 'Needs CCC-515',
  transfer: 'To transfer',
  release: 'To release',
  released: 'Released',
} as const;

function stageOf({ farm, contract, isElected, toTransfer }: FarmStanding): keyof typeof TRANSITION_STAGES {
  if (!contract?.approved) return 'unenrolled';
  if (farm.payments.length > 0 && !isElected) return 'unelected';
  if (toTransfer !== NO_MONEY) return 'transfer';
  return farm.releasedOn ? 'released' : 'release';
}

export const transitionList = defineQuery('dcp.transition', async (view, _input: null) => {
  const standings = await loadStandings(view);
  const all = standings.flatMap(({ amounts }) => amounts);
  const nameOf = await loadNames(
    view,
    all.map(({ producerId }) => producerId),
  );
  const debts = await view.getMany(
    receivables,
    all.flatMap(({ debtIds }) => debtIds),
  );
  const farms = standings.map((standing) => ({
    farm: standing.farm,
    contractId: standing.contract?.id ?? null,
    stage: stageOf(standing),
    toTransfer: standing.toTransfer,
    amounts: standing.amounts.map((one) => {
      const own = one.debtIds.flatMap((id) => debts.get(id) ?? []);
      const bases = [
        ...own.map(({ basis }) => basis),
        ...(one.amount === NO_MONEY ? [] : [basisOf(standing)]),
      ];
      const open = toMoney(sum(own.map((debt) => balanceOfBill(debt, view.today).balance)));
      return {
        ...one,
        number: standing.farm.number,
        name: nameOf(one.producerId),
        basis: unique(bases).join(', '),
        open,
      };
    }),
  }));
  return { run: (await view.get(transitionRuns, view.county)) ?? null, farms };
});

type RegisterRow = Awaited<ReturnType<typeof transitionList.run>>['farms'][number]['amounts'][number];

/** Notice PF-199 par. 2 A. */
export const transitionRegister = defineReport<RegisterRow>({
  id: 'pfc-transition',
  group: 'DCP and ACRE',
  title: 'PFC/DCP Transition Register',
  description: 'Fiscal year 2002 PFC payments by farm, producer and crop',
  note: `It is for program year ${FIRST_YEAR}, whichever year is chosen.`,
  ignores: ['year', 'program', 'references', 'dates'],
  load: async (view, { producerIds }) =>
    (await transitionList.run(view, null)).farms
      .flatMap(({ amounts }) => amounts)
      .filter(({ producerId }) => producerIds.length === 0 || producerIds.includes(producerId)),
  columns: [
    column('Farm', 'text', ({ number }) => number, { weight: 0.6 }),
    column('Producer', 'text', ({ name }) => name, { weight: 2 }),
    column('Crop', 'text', ({ crop }) => crop),
    column('Basis', 'text', ({ basis }) => basis),
    amountColumn('PFC paid', ({ paid }) => paid),
    amountColumn('To transfer', ({ amount }) => amount),
    amountColumn('Transferred', ({ transferred }) => transferred),
    amountColumn('Still open', ({ open }) => open),
  ],
  sort: [({ number }) => number.padStart(7, '0'), ({ name }) => name, ({ crop }) => crop],
  link: ({ debtIds }) => (debtIds.length > 0 ? { to: 'debt', id: debtIds.at(-1) } : { to: 'pfc-transition' }),
});

export async function transitionTasks(view: View): Promise<Task[]> {
  const count = (await loadStandings(view)).filter(
    (one) => !['released', 'unenrolled'].includes(stageOf(one)),
  ).length;
  const label = 'Farms waiting on the PFC transition';
  return count > 0
    ? [{ id: 'pfc-transition', label, count, link: { to: 'pfc-transition', year: FIRST_YEAR } }]
    : [];
}
