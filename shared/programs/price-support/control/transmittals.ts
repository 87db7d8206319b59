import { z } from 'zod';
import { printoutOf } from '../../../finance/printout.ts';
import { openSeries } from '../../../finance/serials.ts';
import { defineCommand, defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import { keyOf, prefixOf, sortable } from '../../../kernel/ids.ts';
import { present } from '../../../kernel/invariant.ts';
import { type DecimalText, decimal, type Money, toMoney } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { countyScope, defineTable } from '../../../kernel/store/table.ts';
import { amountColumn, column, gridOf } from '../../../reports/grid.ts';
import { nameOfCrop } from '../commodities.ts';
import { type Loan, loadLoans, nameOfLoan, positionOf } from '../model/loan.ts';
import { principalOf } from '../model/position.ts';
import { TRANSACTION_TYPES } from '../model/transaction.ts';
import { describeDifference, findLoanDifferences } from './balance.ts';

interface Listed {
  readonly transactionId: string;
  readonly loan: string;
  readonly what: string;
  readonly on: BusinessDate;
}

/** A commodity that CCC acquired. One that was listed and then reversed is listed again, negated. */
interface Acquired extends Listed {
  readonly where: string;
  readonly quantity: DecimalText;
  readonly value: Money;
}

/** A balance that came out right, with what is new since the one before (12-PS par. 1712). */
export interface Transmittal {
  readonly county: string;
  readonly number: number;
  readonly on: BusinessDate;
  readonly by: string;
  readonly principal: Money;
  readonly acquired: readonly Acquired[];
  readonly backDated: readonly (Listed & { readonly enteredOn: BusinessDate })[];
}

export const transmittals = defineTable<Transmittal>({
  name: 'loanTransmittals',
  key: ({ county, number }) => keyOf(county, sortable(number)),
  scope: countyScope,
});

function newSince(
  earlier: readonly Transmittal[],
  all: readonly Loan[],
): Pick<Transmittal, 'acquired' | 'backDated'> {
  const timesListed = (list: 'acquired' | 'backDated', id: string): number =>
    earlier.reduce(
      (count, one) => count + one[list].filter(({ transactionId }) => transactionId === id).length,
      0,
    );
  const posted = all.flatMap((loan) =>
    loan.transactions.map((transaction) => {
      const { id: transactionId, type, on } = transaction;
      return {
        transaction,
        listed: {
          transactionId,
          loan: `${loan.year} ${nameOfLoan(loan)}, ${nameOfCrop(loan.application)}`,
          what: TRANSACTION_TYPES[type],
          on,
        },
      };
    }),
  );
  return {
    acquired: posted.flatMap(({ transaction: { id, acquired, reversal }, listed }) => {
      const kept = decimal(acquired?.quantity ?? 0).minus(acquired?.sold ?? 0);
      if (!acquired || kept.isZero() || timesListed('acquired', id) !== (reversal ? 1 : 0)) return [];
      const sign = reversal ? -1 : 1;
      const value = toMoney(decimal(acquired.value).times(kept).dividedBy(acquired.quantity).times(sign));
      return [
        {
          ...listed,
          what: reversal ? `${listed.what}, reversed` : listed.what,
          on: acquired.on,
          where: acquired.where,
          quantity: kept.times(sign).toFixed(),
          value,
        },
      ];
    }),
    backDated: posted.flatMap(({ transaction: { id, on, enteredOn }, listed }) =>
      on < enteredOn && timesListed('backDated', id) === 0 ? [{ ...listed, enteredOn }] : [],
    ),
  };
}

function loadTransmittals(view: View): Promise<Transmittal[]> {
  return view.scan(transmittals, { prefix: prefixOf(view.county) });
}

/** The records themselves go by sync. This closes the week on the center's copy of them, if that balances. */
export const transmitLoans = defineCommand({
  name: 'loans.transmit',
  title: 'Balance and transmit loans',
  roles: ['clerk'],
  centerOnly: true,
  input: z.object({}),
  async run(work) {
    const [difference] = await findLoanDifferences(work);
    if (difference)
      refuse({
        message: describeDifference(difference),
        cure: 'Nothing is transmitted until it balances.',
        link: { to: 'loan-balancing' },
      });
    const all = await loadLoans(work);
    const principal = toMoney(principalOf(all.flatMap((loan) => positionOf(loan).lots)));
    const number = (await openSeries(work, 'loan transmittal'))();
    work.insert(transmittals, {
      county: work.county,
      number,
      on: work.today,
      by: work.actor.name,
      principal,
      ...newSince(await loadTransmittals(work), all),
    });
    return { number };
  },
});

export const transmittalList = defineQuery('loans.transmittals', (view, _input: null) =>
  loadTransmittals(view),
);

const LISTED_COLUMNS = [
  column<Listed>('Loan', 'text', ({ loan }) => loan, { weight: 2.4 }),
  column<Listed>('Transaction', 'text', ({ what }) => what, { weight: 1.4 }),
  column<Listed>('Date', 'date', ({ on }) => on),
];

export const transmittalForm = defineQuery(
  'loans.transmittalForm',
  async (view, { number }: { number: number }) => {
    const { on, by, principal, acquired, backDated } = present(
      await view.get(transmittals, keyOf(view.county, sortable(number))),
      'the transmittal',
    );
    const acquiredColumns = [
      ...LISTED_COLUMNS,
      column<Acquired>('Warehouse and receipts', 'text', ({ where }) => where, { weight: 2 }),
      column<Acquired>('Quantity', 'number', ({ quantity }) => quantity),
      amountColumn<Acquired>('Value', ({ value }) => value),
    ];
    return printoutOf(view, 'Inventory transmittal', `Number ${number}`, [
      {
        facts: [
          ['Balanced', `${formatDate(on)} by ${by}`],
          ['Principal outstanding', formatMoney(principal)],
        ],
      },
      { title: 'Acquired by CCC', grid: gridOf(acquiredColumns, acquired) },
      {
        title: 'Back-dated entries',
        grid: gridOf(
          [
            ...LISTED_COLUMNS,
            column<Transmittal['backDated'][number]>('Entered', 'date', ({ enteredOn }) => enteredOn),
          ],
          backDated,
        ),
      },
    ]);
  },
);
