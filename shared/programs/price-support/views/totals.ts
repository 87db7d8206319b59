import { groupBy } from '../../../kernel/collections.ts';
import { defineQuery } from '../../../kernel/commands/definitions.ts';
import { present } from '../../../kernel/invariant.ts';
import { toMoney } from '../../../kernel/money.ts';
import { loadCountyNames } from '../../../office/offices.ts';
import { amountColumn, type Column, column } from '../../../reports/grid.ts';
import { sumOf } from '../arithmetic/rounding.ts';
import { unitOf } from '../commodities.ts';
import { isDraft, ldps } from '../ldp/records.ts';
import { gainsOf, loans, standing } from '../model/loan.ts';
import { principalOf } from '../model/position.ts';
import { type LdpRow, type LoanRow, ldpRows, loanRows } from './rows.ts';

export interface CropTotal {
  readonly countyName: string;
  readonly year: number;
  readonly commodity: string;
  readonly unit: string;
  readonly figures: Readonly<
    Record<'drafts' | 'loans' | 'lent' | 'quantity' | 'principal' | 'gains' | 'ldps' | 'ldpNet', string>
  >;
}

export const TOTAL_COLUMNS: readonly Column<CropTotal>[] = [
  column('County', 'text', ({ countyName }) => countyName, { weight: 1.1 }),
  column('Year', 'text', ({ year }) => String(year), { weight: 0.5 }),
  column('Commodity', 'text', ({ commodity, unit }) => `${commodity} (${unit})`, { weight: 1.4 }),
  column('Drafts', 'number', ({ figures }) => figures.drafts, { total: true, weight: 0.6 }),
  column('Loans', 'number', ({ figures }) => figures.loans, { total: true, weight: 0.6 }),
  amountColumn('Lent', ({ figures }) => figures.lent),
  column('Quantity left', 'number', ({ figures }) => figures.quantity),
  amountColumn('Principal left', ({ figures }) => figures.principal),
  amountColumn('Market gain', ({ figures }) => figures.gains),
  column('LDPs', 'number', ({ figures }) => figures.ldps, { total: true, weight: 0.6 }),
  amountColumn('LDP net', ({ figures }) => figures.ldpNet),
];

/** Principal that a transfer carried to a new loan was lent only once. */
function lentOn(loan: LoanRow): string {
  const carried = principalOf(
    standing(loan).flatMap(({ type: kind, released }) => (kind === 'transferred' ? released : [])),
  );
  return toMoney(carried.negated().plus(loan.lent));
}

function figuresOf(own: readonly LoanRow[], paid: readonly LdpRow[]): CropTotal['figures'] {
  return {
    drafts: String(own.filter(({ state }) => state === 'Draft').length),
    loans: String(own.filter(({ madeOn }) => madeOn).length),
    lent: toMoney(sumOf(own, lentOn)),
    quantity: sumOf(own, (loan) => loan.quantity).toFixed(),
    principal: toMoney(sumOf(own, (loan) => loan.principal)),
    gains: toMoney(sumOf(own.flatMap(gainsOf), ({ allowed }) => allowed)),
    ldps: String(paid.length),
    ldpNet: toMoney(sumOf(paid, ({ net }) => net)),
  };
}

/** Of every county that this workstation holds. */
export const cropTotals = defineQuery('loans.totals', async (view, _input: null): Promise<CropTotal[]> => {
  const approved = (await view.scan(ldps)).filter((ldp) => !isDraft(ldp) && !ldp.removedOn);
  const records = [
    ...(await loanRows(view, await view.scan(loans))).map((loan) => ({
      filed: loan,
      crop: loan.application,
      loan,
      ldp: null,
    })),
    ...(await ldpRows(view, approved)).map((ldp) => ({ filed: ldp, crop: ldp.request, loan: null, ldp })),
  ];
  const nameOf = await loadCountyNames(
    view,
    records.map(({ filed }) => filed.county),
  );
  const groups = groupBy(records, ({ filed, crop }) => `${filed.county} ${filed.year} ${crop.commodity}`);
  return [...groups.values()].map((members) => {
    const { filed, crop } = present(members[0], 'a loan or LDP');
    const figures = figuresOf(
      members.flatMap(({ loan }) => loan ?? []),
      members.flatMap(({ ldp }) => ldp ?? []),
    );
    return {
      countyName: nameOf(filed.county),
      year: filed.year,
      commodity: crop.commodity,
      unit: unitOf(crop),
      figures,
    };
  });
});
