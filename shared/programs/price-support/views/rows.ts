import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { addDays, type BusinessDate } from '../../../kernel/dates.ts';
import { type DecimalText, type Money, NO_MONEY, toMoney, totalOf } from '../../../kernel/money.ts';
import { type Line, lines } from '../../../payments/lines.ts';
import { loadNames } from '../../../producers/names.ts';
import { amountColumn, type Column, column } from '../../../reports/grid.ts';
import { sumOf } from '../arithmetic/rounding.ts';
import { nameOfCrop } from '../commodities.ts';
import { isDraft, LDP_TYPES, type Ldp, loadLdps } from '../ldp/records.ts';
import { LOAN_TYPES } from '../model/application.ts';
import {
  isOpen,
  type Loan,
  type LoanState,
  loadLoans,
  loans,
  positionOf,
  standing,
  stateOf,
} from '../model/loan.ts';
import { type Position, principalOf, quantityIn } from '../model/position.ts';

/** A maturity letter goes out 45 to 60 days ahead (12-PS par. 1463). */
const DAYS_OF_NOTICE = 60;

export interface LoanRow extends Loan {
  readonly contactName: string;
  readonly state: LoanState;
  readonly position: Position;
  readonly madeOn: BusinessDate | null;
  readonly pledged: DecimalText;
  readonly lent: Money;
  readonly quantity: DecimalText;
  readonly principal: Money;
}

export async function loanRows(view: View, found: readonly Loan[]): Promise<LoanRow[]> {
  const nameOf = await loadNames(
    view,
    found.map(({ parties }) => parties[0].producerId),
  );
  return found.map((loan) => {
    const [position, posted] = [positionOf(loan), standing(loan)];
    return {
      ...loan,
      contactName: nameOf(loan.parties[0].producerId),
      state: stateOf(loan, view.today),
      position,
      madeOn: posted[0]?.on ?? null,
      pledged: sumOf(posted, ({ pledged }) => pledged).toFixed(),
      lent: toMoney(sumOf(posted, ({ advanced }) => advanced)),
      quantity: quantityIn(position.lots).toFixed(),
      principal: toMoney(principalOf(position.lots)),
    };
  });
}

export function numberOf({ number, id }: Pick<Loan, 'number' | 'id'>): string {
  return number ?? id;
}

export function typeOfLoan({ madeOn, position, application }: LoanRow): string {
  return LOAN_TYPES[madeOn ? position.type : application.type];
}

export const LOAN_COLUMNS = {
  year: column<LoanRow>('Year', 'text', ({ year }) => String(year), { weight: 0.5 }),
  number: column<LoanRow>('Loan', 'text', numberOf, { weight: 0.7 }),
  producer: column<LoanRow>('Contact producer', 'text', ({ contactName }) => contactName, { weight: 1.7 }),
  crop: column<LoanRow>('Commodity', 'text', ({ application }) => nameOfCrop(application), { weight: 1.1 }),
  type: column<LoanRow>('Type', 'text', typeOfLoan, { weight: 1.5 }),
  matures: column<LoanRow>('Matures', 'date', ({ position }) => position.maturesOn),
  quantity: column<LoanRow>('Quantity left', 'number', ({ madeOn, quantity }) => (madeOn ? quantity : '')),
  principal: amountColumn<LoanRow>('Principal left', ({ madeOn, principal }) => (madeOn ? principal : '')),
} satisfies Record<string, Column<LoanRow>>;

/** Without the transactions, which are most of a loan's bulk. */
export const loanList = defineQuery('loans.list', async (view, _input: null) =>
  (await loanRows(view, await loadLoans(view))).map((loan): LoanRow => ({ ...loan, transactions: [] })),
);

export function isMaturing(loan: Loan, through: BusinessDate): boolean {
  return isOpen(loan) && positionOf(loan).maturesOn <= through;
}

export function noticeHorizon(today: BusinessDate): BusinessDate {
  return addDays(today, DAYS_OF_NOTICE);
}

export const maturingLoans = defineQuery(
  'loans.maturing',
  async (view, { through }: { through: BusinessDate }) =>
    loanRows(
      view,
      (await view.find(loans, 'active', [view.county])).filter((loan) => isMaturing(loan, through)),
    ),
);

export interface LdpRow extends Ldp {
  readonly contactName: string;
  readonly state: 'Draft' | 'Approved' | 'Paid' | 'Denied' | 'Modified' | 'Removed';
  readonly lines: readonly Line[];
  readonly net: Money;
  /** Overpaid, whether pending or already a debt. */
  readonly overpaid: Money;
}

function stateOfLdp({ removedOn, history }: Ldp, own: readonly Line[]): LdpRow['state'] {
  if (history.length === 0) return 'Draft';
  if (removedOn) return 'Removed';
  if (own.some(({ unsignedPayableId }) => unsignedPayableId)) return 'Approved';
  if (own.every(({ earned }) => earned === NO_MONEY)) return 'Denied';
  return history.length > 1 ? 'Modified' : 'Paid';
}

export async function ldpRows(view: View, found: readonly Ldp[]): Promise<LdpRow[]> {
  const nameOf = await loadNames(
    view,
    found.map(({ parties }) => parties[0].producerId),
  );
  const onFile = await view.getMany(
    lines,
    found.flatMap(({ lineIds }) => lineIds),
  );
  return found.map((ldp) => {
    const own = ldp.lineIds.flatMap((id) => onFile.get(id) ?? []);
    const transferred = totalOf(
      own.flatMap(({ postings }) => postings.filter(({ type }) => type === 'Receivable')),
    );
    return {
      ...ldp,
      contactName: nameOf(ldp.parties[0].producerId),
      state: stateOfLdp(ldp, own),
      lines: own,
      net: toMoney(sumOf(own, ({ earned }) => earned)),
      overpaid: toMoney(sumOf(own, ({ overpayment }) => overpayment?.amount ?? '0').minus(transferred)),
    };
  });
}

export const LDP_COLUMNS = {
  year: column<LdpRow>('Year', 'text', ({ year }) => String(year), { weight: 0.5 }),
  number: column<LdpRow>('Number', 'text', numberOf, { weight: 0.7 }),
  producer: column<LdpRow>('Contact producer', 'text', ({ contactName }) => contactName, { weight: 1.7 }),
  crop: column<LdpRow>(
    'Commodity',
    'text',
    ({ request }) => (request.isTriticale ? 'Triticale' : nameOfCrop(request)),
    { weight: 1.1 },
  ),
  type: column<LdpRow>('Type', 'text', ({ request }) => LDP_TYPES[request.type], { weight: 1.5 }),
  approved: column<LdpRow>('Approved', 'date', ({ request, state }) =>
    state === 'Draft' ? '' : request.approvedOn,
  ),
  quantity: column<LdpRow>('Quantity', 'number', (ldp) => (isDraft(ldp) ? '' : ldp.quantity)),
  net: amountColumn<LdpRow>('Net', (ldp) => (isDraft(ldp) ? '' : ldp.net)),
} satisfies Record<string, Column<LdpRow>>;

export const ldpList = defineQuery('ldps.list', async (view, _input: null) =>
  ldpRows(view, await loadLdps(view)),
);
