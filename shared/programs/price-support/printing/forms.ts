import { filled, printoutOf } from '../../../finance/printout.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { formatDate, formatMoney, formatNumber } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { stepsGrid } from '../../../reports/describe.ts';
import { amountColumn, column, gridOf, type Section } from '../../../reports/grid.ts';
import { loadSheet } from '../arithmetic/sheet.ts';
import { nameOfCrop, unitOf } from '../commodities.ts';
import { isDraft, isGrazeOut, LDP_TYPES, type LdpLot, nameOfLdp } from '../ldp/records.ts';
import { disbursed } from '../making/price.ts';
import { termsOf } from '../making/terms-of-loan.ts';
import { isRecourse } from '../model/application.ts';
import { nameOfLoan } from '../model/loan.ts';
import type { Party } from '../model/parties.ts';
import type { Transaction, TransactionType } from '../model/transaction.ts';
import { reversalCheckOff } from '../views/check-off.ts';
import {
  dated,
  describeParties,
  type Facts,
  factsOfLoan,
  gainColumns,
  LOT_COLUMNS,
  type Names,
  transactionSections,
  WORKINGS,
} from '../views/describe.ts';
import { ldpFile, loanFile } from '../views/files.ts';
import type { LdpRow, LoanRow } from '../views/rows.ts';
import { FORM_TITLES, noteText, SIGNATURE_LINE } from './wording.ts';

function signatures(parties: readonly Party[], names: Names): Section {
  const signers = [...parties.map(({ producerId }) => names[producerId] ?? ''), 'For CCC'];
  return { title: 'Signatures', facts: signers.map((name) => [name, SIGNATURE_LINE]) };
}

const TITLES: Readonly<Partial<Record<TransactionType, string>>> = {
  repaid: FORM_TITLES['CCC-500'],
  market: FORM_TITLES['CCC-500'],
  exchanged: FORM_TITLES['CCC-500'],
  settled: FORM_TITLES['CCC-692'],
  forfeited: FORM_TITLES['CCC-692'],
  locked: FORM_TITLES['CCC-697'],
  authorized: FORM_TITLES['CCC-681-1'],
  moved: 'Bin transfer report',
  shortage: 'Loan shortage report',
  violation: 'Loan violation report',
  'damages lowered': 'Adjusted damages report',
  claimed: 'Transfer to claims report',
};

const SIGNED: readonly TransactionType[] = ['made', 'transferred in', 'locked', 'authorized'];

function noteTitle({ application }: LoanRow): string {
  return FORM_TITLES[application.type === 'warehouse' ? 'CCC-678' : 'CCC-677'];
}

function opensLoan({ type }: Transaction): boolean {
  return type === 'made' || type === 'transferred in';
}

export function titleOf(loan: LoanRow, transaction: Transaction): string {
  return opensLoan(transaction)
    ? noteTitle(loan)
    : (TITLES[transaction.type] ?? 'Transaction Summary Report');
}

/** A draft's note is figured as if it were approved today. */
async function draftSections(view: View, loan: LoanRow): Promise<Section[]> {
  const sheet = await loadSheet(view, loan.year);
  const { priced, maturesOn } = await termsOf(view, sheet, loan, view.today);
  const lots = priced.map((one) => disbursed(one, view.today, sheet.interestRate(view.today)));
  return [
    {
      facts: [['Draft', `If approved today, it matures on ${formatDate(maturesOn)}.`]],
      grid: gridOf(LOT_COLUMNS, lots),
    },
    { title: WORKINGS, grid: stepsGrid(sheet.steps) },
  ];
}

/** A transaction's form or report, or with no transaction the draft's note. Long lists run on to further pages. */
export const loanForm = defineQuery(
  'loans.form',
  async (view, { loanId, transactionId }: { loanId: string; transactionId?: string }) => {
    const { loan, names } = present(await loanFile.run(view, { id: loanId }), 'the loan');
    const transaction = loan.transactions.find(({ id }) => id === transactionId);
    const isNote = !transaction || opensLoan(transaction);
    const body = transaction
      ? transactionSections(loan, transaction, names)
      : await draftSections(view, loan);
    const about = factsOfLoan(loan).filter(([label]) =>
      isNote ? label !== 'Matures' : ['Commodity', 'Type', 'Matures'].includes(label),
    );
    return printoutOf(
      view,
      transaction ? titleOf(loan, transaction) : noteTitle(loan),
      `${loan.year} ${nameOfLoan(loan)}`,
      [
        { facts: [['Producers', describeParties(loan.parties, names)], ...about] },
        ...body.filter(({ title }) => title !== WORKINGS),
        ...(isNote ? [{ title: 'Terms', text: noteText(isRecourse(loan.application)) }] : []),
        ...(!transaction || SIGNED.includes(transaction.type) ? [signatures(loan.parties, names)] : []),
        ...body.filter(({ title }) => title === WORKINGS),
      ],
    );
  },
);

export const checkOffForm = defineQuery(
  'loans.checkOffForm',
  async (view, input: { loanId: string; transactionId: string }) => {
    const list = await reversalCheckOff.run(view, input);
    const sections = list.map(({ transaction, consequences }) => ({
      title: transaction,
      text: [...consequences, 'Checked off: ________    Entered again: ________'].join('\n'),
    }));
    return printoutOf(view, 'Correction check-off list', '', sections);
  },
);

const LDP_LOT_COLUMNS = [
  column<LdpLot>('Lot', 'text', (lot) => lot.name, { weight: 2 }),
  column<LdpLot>('Quantity', 'number', (lot) => lot.quantity, { total: true }),
  column<LdpLot>('Rate', 'money', (lot) => lot.rate),
  amountColumn<LdpLot>('Amount', (lot) => lot.amount),
];

export function factsOfLdp(ldp: LdpRow): Facts {
  const { request, history, paper } = ldp;
  return filled([
    [
      'Commodity',
      `${ldp.year} ${request.isTriticale ? 'Triticale, at the rate of ' : ''}${nameOfCrop(request)}`,
    ],
    ['Type', LDP_TYPES[request.type]],
    ['Farms', request.farms.join(', ')],
    ['Requested', formatDate(request.appliedOn)],
    ['Approved', !isDraft(ldp) && formatDate(request.approvedOn)],
    ['Corrected', history.length > 1 && dated(history.at(-1)?.on ?? null)],
    ['CCC-709 approved', request.type === 'direct' && dated(request.agreedOn)],
    [
      'Quantity',
      !isDraft(ldp) && `${formatNumber(ldp.quantity)} ${unitOf(request)} at ${formatMoney(ldp.rate)}`,
    ],
    ['Gross', !isDraft(ldp) && formatMoney(ldp.gross)],
    ['Refused', request.refused && formatMoney(request.refused)],
    ['Net', !isDraft(ldp) && formatMoney(ldp.net)],
    [
      'Paid on paper',
      paper?.checks
        .map(({ checkNumber, amount }) => `Check ${checkNumber}, ${formatMoney(amount)}`)
        .join('; '),
    ],
    ['State authorization', paper?.authorization],
    ...ldp.violations.map(
      ({ cause, quantity, amount, damages }, place) =>
        [
          `Finding ${place + 1}`,
          `${cause}: ${formatNumber(quantity)}, ${formatMoney(amount)}, damages ${formatMoney(damages)}`,
        ] as const,
    ),
    ['ID', ldp.id],
  ]);
}

export const ldpForm = defineQuery('ldps.form', async (view, { id }: { id: string }) => {
  const { ldp, names, parts } = present(await ldpFile.run(view, { id }), 'the LDP');
  return printoutOf(
    view,
    isGrazeOut(ldp.request) ? 'Graze-out payment statement' : FORM_TITLES['CCC-700'],
    `${ldp.year} ${nameOfLdp(ldp)}`,
    [
      {
        facts: [['Producers', describeParties(ldp.parties, names)], ...factsOfLdp(ldp)],
        grid: gridOf(LDP_LOT_COLUMNS, ldp.lots),
      },
      {
        grid: gridOf(
          gainColumns<(typeof parts)[number]>(({ name }) => name),
          parts,
        ),
      },
      { title: WORKINGS, grid: stepsGrid(ldp.steps) },
      signatures(ldp.parties, names),
    ],
  );
});
