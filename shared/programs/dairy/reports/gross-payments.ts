import { type Application, loadApplications } from '../../../applications/records.ts';
import { indexBy, sortBy } from '../../../kernel/collections.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { formatMoney, formatNumber, formatPercent } from '../../../kernel/format.ts';
import { prefixOf, sortable } from '../../../kernel/ids.ts';
import { type Money, NO_MONEY, sum, toMoney } from '../../../kernel/money.ts';
import type { RecordLink } from '../../../kernel/refusal.ts';
import { lineIdOf } from '../../../payments/lines.ts';
import { loadLinesOf } from '../../../payments/process/submit-lines.ts';
import { matchesProgramAndReference } from '../../../payments/reports/subjects.ts';
import { loadNames } from '../../../producers/names.ts';
import { amountColumn, type Column, column, unlessZero } from '../../../reports/grid.ts';
import { defineReport } from '../../../reports/report.ts';
import { type PeriodAmount, periodAmountsOf } from '../contract/calculate.ts';
import { billIdsOf } from '../contract/charges.ts';
import type { Contract } from '../contract/contract.ts';
import { rateAt } from '../contract/coverage.ts';
import { type Facts, loadFacts } from '../contract/facts.ts';
import { inForce } from '../dairy-file.ts';
import { governsKeyedAmounts, type KeyedAmount, keyedSheets } from '../keyed/records.ts';
import { lineKeyOf } from '../line-key.ts';
import { principalOf } from '../shares.ts';
import { CONTRACT_ID } from '../terms.ts';

const NO_BASIS = { history: '', election: '', pounds: '', margin: '', rates: '', share: '', outstanding: '' };

type Basis = Readonly<typeof NO_BASIS>;

interface AmountKey {
  readonly tractNumber: string;
  readonly producerId: string;
  readonly period: number;
}

interface Amount extends AmountKey, Basis {
  /** Null with no contract, or while the period has no margin. */
  readonly calculated: Money | null;
  readonly keyed: KeyedAmount | null;
  readonly contractId: string | null;
}

/** One producer's amount for one tract and period (2-MPP par. 175 A). */
export interface PeriodRow extends Amount {
  readonly name: string;
  readonly gross: Money | null;
  readonly link: RecordLink;
}

function basisOf(
  contract: Application<Contract>,
  { basis, share, producerId }: PeriodAmount,
  facts: Facts,
): Basis {
  const owed = sum(billIdsOf(contract.id).map((id) => facts.bills.get(id)?.balance ?? NO_MONEY));
  const outstanding = producerId === principalOf(contract.details.shares) ? unlessZero(toMoney(owed)) : '';
  if (!basis) return { ...NO_BASIS, share, outstanding };
  const { cover, margin } = basis;
  return {
    history: cover.history.value,
    election: `${formatPercent(contract.details.percentage)} at ${cover.tiers.map(({ level }) => `$${level}`).join(' / ')}`,
    pounds: cover.tiers.map(({ pounds }) => formatNumber(pounds.value)).join(' / '),
    margin: margin.value,
    rates: cover.tiers.map((tier) => formatMoney(rateAt(tier, margin.value))).join(' / '),
    share,
    outstanding,
  };
}

async function loadAmounts(view: View, year: number): Promise<Amount[]> {
  const onFile = await loadApplications<Contract>(view, CONTRACT_ID, year);
  const contracts = inForce(onFile);
  const facts = await loadFacts(view, contracts);
  const keyFor = ({ tractNumber, producerId, period }: AmountKey): string =>
    [tractNumber, producerId, period].join('\n');
  const calculated = contracts.flatMap((contract) =>
    periodAmountsOf(contract, facts).map(
      (amount): Amount => ({
        ...{
          tractNumber: contract.details.tractNumber,
          producerId: amount.producerId,
          period: amount.period.number,
        },
        ...basisOf(contract, amount, facts),
        calculated: typeof amount.gross === 'string' ? amount.gross : null,
        keyed: null,
        contractId: contract.id,
      }),
    ),
  );
  const amounts = indexBy(calculated, keyFor);
  const governed = onFile.filter(governsKeyedAmounts).map(({ details }) => details.tractNumber);
  for (const { tractNumber, amounts: keyedAmounts } of await view.scan(keyedSheets, {
    prefix: prefixOf(view.county, year),
  })) {
    for (const keyed of keyedAmounts) {
      const key = { tractNumber, producerId: keyed.producerId, period: keyed.period };
      const replaced = amounts.get(keyFor(key));
      if (replaced || !governed.includes(tractNumber))
        amounts.set(keyFor(key), {
          ...key,
          ...NO_BASIS,
          calculated: null,
          contractId: null,
          ...replaced,
          keyed,
        });
    }
  }
  return [...amounts.values()];
}

async function loadRows(view: View, year: number): Promise<PeriodRow[]> {
  const amounts = await loadAmounts(view, year);
  const payeeIds = amounts.map(({ producerId }) => producerId);
  const nameOf = await loadNames(view, payeeIds);
  const opened = await loadLinesOf(view, payeeIds);
  const rows = amounts.map((amount): PeriodRow => {
    const line = opened.get(lineIdOf(lineKeyOf({ county: view.county, year, ...amount })));
    return {
      ...amount,
      name: nameOf(amount.producerId),
      gross: amount.keyed?.gross ?? amount.calculated,
      link: line ? { to: 'line', id: line.id } : { to: 'application', id: amount.contractId ?? '' },
    };
  });
  return sortBy(
    rows,
    (row) => sortable(row.period),
    (row) => sortable(Number(row.tractNumber)),
    (row) => row.name,
  );
}

export const periodRows = defineQuery('dairy.periodRows', (view, { year }: { year: number }) =>
  loadRows(view, year),
);

export const PERIOD_COLUMNS: readonly Column<PeriodRow>[] = [
  column('Tract', 'text', (row) => row.tractNumber, { weight: 0.6 }),
  column('Producer', 'text', (row) => row.name, { weight: 1.7 }),
  column('Election', 'text', (row) => row.election, { weight: 1.6 }),
  column('Tier pounds', 'text', (row) => row.pounds, { weight: 1.7 }),
  column('Pays per cwt', 'text', (row) => row.rates, { weight: 1.2 }),
  column('Margin', 'money', (row) => row.margin, { weight: 0.8 }),
  column('History', 'number', (row) => row.history, { weight: 1 }),
  column('Share', 'percent', (row) => row.share, { weight: 0.7 }),
  column('Calculated', 'money', (row) => (row.keyed ? (row.calculated ?? '') : ''), { weight: 1 }),
  amountColumn('Gross', (row) => row.gross ?? ''),
  column('Owes', 'money', (row) => row.outstanding, { weight: 1 }),
];

export const PERIOD_NOTE =
  'Where an amount was keyed, it is the gross, and the calculated amount that it replaces is beside it. "Owes" is the unpaid fee and premium.';

export const grossPayments = defineReport<PeriodRow>({
  id: 'dairy-gross-payments',
  title: 'Dairy Gross Payments',
  group: 'Dairy margin',
  description: 'Every period that has a margin or a keyed amount, by tract and producer',
  note: PERIOD_NOTE,
  ignores: ['dates'],
  load: async (view, filter) =>
    (await loadRows(view, filter.year)).filter(
      (row) =>
        row.gross !== null &&
        matchesProgramAndReference(lineKeyOf({ county: view.county, year: filter.year, ...row }), filter) &&
        (filter.producerIds.length === 0 || filter.producerIds.includes(row.producerId)),
    ),
  columns: [column('Period', 'number', (row) => String(row.period), { weight: 0.7 }), ...PERIOD_COLUMNS],
  sort: [],
  link: (row) => row.link,
});
