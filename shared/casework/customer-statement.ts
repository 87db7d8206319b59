import { type ApplicationRow, applicationsOf } from '../applications/queries.ts';
import { APPLICATION_STATES } from '../applications/records.ts';
import { type FarmRow, farmList } from '../farms/queries.ts';
import { type DebtRow, debtList } from '../finance/debts/queries.ts';
import { DEBT_STATES } from '../finance/debts/stages.ts';
import { addressBlock } from '../finance/payees/addressee.ts';
import { defineQuery, type Slot, type View } from '../kernel/commands/definitions.ts';
import { formatMoney } from '../kernel/format.ts';
import { present } from '../kernel/invariant.ts';
import { officeHeading } from '../office/offices.ts';
import { describeLine } from '../payments/lines.ts';
import { type LimitUse, limitsOf } from '../payments/views/limits.ts';
import { type LineRow, lineList } from '../payments/views/line-lists.ts';
import { labelOfType } from '../producers/business-types.ts';
import { loadProducers, printedName } from '../producers/names.ts';
import { lastFour } from '../producers/tax-id.ts';
import { amountColumn, type Column, column, gridOf, type Printout, type Section } from '../reports/grid.ts';

export interface StatementSubject {
  readonly id: string;
  readonly year: number;
}

/** Where a program adds the dealings that are not applications, such as loans. */
export const statementSlot: Slot<(view: View, subject: StatementSubject) => Promise<Section[]>> = {
  name: 'customerStatementSections',
};

function farmColumns(id: string): Column<FarmRow>[] {
  const interestIn = ({ operatorId, owners }: FarmRow): string =>
    [operatorId === id && 'Operator', owners.some((owner) => owner.id === id) && 'Owner']
      .filter(Boolean)
      .join(', ');
  return [
    column('Farm', 'text', (farm) => farm.number),
    column('Interest', 'text', interestIn),
    column('Acreage reported', 'date', (farm) => farm.acreageReportedOn ?? ''),
    column('Cropland acres', 'number', (farm) => farm.croplandAcres, { total: true }),
    column('Base acres', 'number', (farm) => farm.baseAcres, { total: true }),
  ];
}

const APPLICATION_COLUMNS: readonly Column<ApplicationRow>[] = [
  column('Program', 'text', (row) => row.programName),
  column('For', 'text', (row) => row.reference),
  column('Status', 'text', (row) => APPLICATION_STATES[row.state]),
];

const AMOUNT_COLUMNS: readonly Column<LineRow>[] = [
  amountColumn('Gross', (row) => (row.problem ? '' : row.gross)),
  amountColumn('Held back', (row) => row.heldBack),
  amountColumn('Earned', (row) => (row.problem ? '' : row.earned)),
  amountColumn('Paid', (row) => row.settled),
];

const LIMIT_COLUMNS: readonly Column<LimitUse>[] = [
  column('Program', 'text', (use) => use.group),
  column('Limit', 'text', ({ limit }) =>
    limit ? formatMoney(limit.value) + (limit.status === 'assumed' ? ' (assumed)' : '') : '',
  ),
  column('Used', 'money', (use) => use.used),
  column('Of that, in other counties', 'money', (use) => use.usedElsewhere),
  column('Left', 'money', (use) => use.remaining),
];

const DEBT_COLUMNS: readonly Column<DebtRow>[] = [
  column('Established', 'date', (debt) => debt.establishedOn),
  column('For', 'text', (debt) => `${debt.year} ${debt.program}, ${debt.reference}`),
  column('Reason', 'text', (debt) => debt.reason),
  column('Status', 'text', (debt) => DEBT_STATES[debt.state]),
  amountColumn('Original', (debt) => debt.principal),
  amountColumn('Owed today', (debt) => debt.payoff.total),
];

export function sectionOf<Item>(
  title: string,
  columns: readonly Column<Item>[],
  items: readonly Item[],
  note?: string,
): Section {
  return items.length > 0 ? { title, grid: gridOf(columns, items), note } : { title, note: 'None.' };
}

/** Other members' failures are their own business, so a statement gives only the customer's. */
function paymentSections(id: string, rows: readonly LineRow[]): Section[] {
  const direct = rows.filter((row) => row.payeeId === id);
  const indirect = rows.filter((row) => row.payeeId !== id);
  const reasons = rows.flatMap((row) =>
    row.causes
      .filter((cause) => cause.producerId === id)
      .map((cause) => `${describeLine(row)}: ${formatMoney(cause.amount)}. ${cause.detail}`),
  );
  const subject = column<LineRow>(
    'For',
    'text',
    (row) => describeLine(row) + (row.problem ? ' (cannot be figured yet)' : ''),
  );
  const payee = column<LineRow>('Paid to', 'text', (row) => row.payeeName);
  const note =
    'Earned is after reductions and sequestration. Paid is what has been signed, less any of it that became a debt.';
  return [
    sectionOf('Payments', [subject, ...AMOUNT_COLUMNS], direct, note),
    ...(indirect.length > 0
      ? [
          sectionOf(
            'Payments to businesses you are in',
            [payee, subject, ...AMOUNT_COLUMNS],
            indirect,
            "These are the business's whole amounts, not your share.",
          ),
        ]
      : []),
    ...(reasons.length > 0 ? [{ title: 'Why money of yours was held back', note: reasons.join('\n') }] : []),
  ];
}

/** A producer's year with this office, to hand across the counter. */
export const customerStatement = defineQuery(
  'casework.customerStatement',
  async (view, { id, year }: StatementSubject): Promise<Printout> => {
    const producer = present((await loadProducers(view, [id])).get(id), 'the producer');
    const limits = await limitsOf.run(view, { id, year });
    const shared =
      limits.sharedWith.length > 0 ? `This limit is shared with ${limits.sharedWith.join('; ')}.` : undefined;
    const ending = lastFour(producer.taxId);
    const added: Section[] = [];
    for (const sectionsOf of view.catalog.itemsIn(statementSlot))
      added.push(...(await sectionsOf(view, { id, year })));
    return {
      title: 'Customer statement',
      office: await officeHeading(view),
      subtitle: `${printedName(producer)} · Program year ${year}`,
      date: view.today,
      sections: [
        {
          text: addressBlock(producer),
          note: `${labelOfType(producer.businessType)}. ${ending ? `Tax ID ending in ${ending}` : 'No tax ID on file'}.`,
        },
        sectionOf('Farms', farmColumns(id), await farmList.run(view, { year, producerId: id })),
        sectionOf(
          'Contracts and applications',
          APPLICATION_COLUMNS,
          await applicationsOf.run(view, { year, subject: id }),
        ),
        ...added,
        ...paymentSections(id, await lineList.run(view, { year, producerId: id })),
        sectionOf('Payment limit used', LIMIT_COLUMNS, limits.uses, shared),
        sectionOf('Debts, of any year', DEBT_COLUMNS, await debtList.run(view, { debtorId: id })),
      ],
    };
  },
);
