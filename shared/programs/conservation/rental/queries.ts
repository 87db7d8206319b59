import { groupBy } from '../../../kernel/collections.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { type BusinessDate, fiscalYearOf } from '../../../kernel/dates.ts';
import { type Money, sum, toMoney, totalOf } from '../../../kernel/money.ts';
import { loadLinesOf } from '../../../payments/process/submit-lines.ts';
import { amountColumn, column } from '../../../reports/grid.ts';
import { defineReport, type Report } from '../../../reports/report.ts';
import {
  type Agreement,
  everyoneOn,
  loadAgreements,
  numberOf,
  participantsOf,
} from '../agreements/records.ts';
import { agreementLink } from '../links.ts';
import { documentsOf } from '../reports/documents.ts';
import { rentalDueOn, rentalOf, rentalYearsOf } from './calculate.ts';
import { isRentalLine } from './lines.ts';

export interface RentalYear {
  readonly agreementId: string;
  readonly year: number;
  readonly amount: Money;
  readonly dueOn: BusinessDate;
  readonly runOn: BusinessDate | null;
  readonly isNumbered: boolean;
}

export function rentalScheduleOf(agreement: Agreement, years = rentalYearsOf(agreement)): RentalYear[] {
  return (agreement.canceled ? [] : years).map((year) => ({
    agreementId: agreement.id,
    year,
    amount: totalOf(rentalOf(agreement, year)),
    dueOn: rentalDueOn(year),
    runOn: agreement.rentals.find((rental) => rental.year === year)?.on ?? null,
    isNumbered: agreement.number !== null,
  }));
}

/**
 * The years that have ended and have not been run. For a contract that is keyed in mid-life, the years before
 * it was keyed were paid elsewhere, so they are not offered unless they are asked for.
 */
export function rentalsDue(agreement: Agreement, today: BusinessDate): RentalYear[] {
  const years = rentalYearsOf(agreement).filter(
    (year) => year >= agreement.fiscalYear - 1 && year < fiscalYearOf(today),
  );
  return rentalScheduleOf(
    agreement,
    years.filter((year) => !agreement.rentals.some((rental) => rental.year === year)),
  );
}

export interface RentalRow extends RentalYear {
  readonly farm: string;
  readonly producerIds: readonly string[];
  readonly number: string;
  readonly producers: string;
  /** What the payment process allows of it, once it has been run. */
  readonly payable: Money | null;
}

async function loadRentalRows(
  view: View,
  scheduleOf: (agreement: Agreement) => RentalYear[],
): Promise<RentalRow[]> {
  const contracts = (await loadAgreements(view)).filter(({ program }) => program === 'CRP');
  const { agreements, nameOf } = await documentsOf(view, contracts);
  const lines = [...(await loadLinesOf(view, contracts.flatMap(everyoneOn))).values()].filter(isRentalLine);
  const byContractYear = groupBy(lines, (line) => `${line.source?.id} ${line.year}`);
  return agreements.flatMap((agreement) =>
    scheduleOf(agreement).map((rental) => ({
      ...rental,
      farm: agreement.details.primaryFarm ?? '',
      number: numberOf(agreement),
      producers: rentalOf(agreement, rental.year)
        .map(({ producerId }) => nameOf(producerId))
        .join('; '),
      producerIds: participantsOf(agreement),
      payable:
        rental.runOn &&
        toMoney(
          sum((byContractYear.get(`${agreement.id} ${rental.year}`) ?? []).map(({ earned }) => earned)),
        ),
    })),
  );
}

const inYear =
  (year: number) =>
  (agreement: Agreement): RentalYear[] =>
    rentalScheduleOf(
      agreement,
      rentalYearsOf(agreement).filter((one) => one === year),
    );

/** With no year, whatever is due. */
export const rentalList = defineQuery('conservation.rentals', (view, { year }: { year: number | null }) =>
  loadRentalRows(view, year === null ? (agreement) => rentalsDue(agreement, view.today) : inYear(year)),
);

export const RENTAL_REPORT: Report = defineReport<RentalRow>({
  id: 'crp-rental',
  group: 'Conservation',
  title: 'CRP Annual Rental',
  description: "Each contract's rental for the year, and how much of it is payable",
  ignores: ['program', 'dates'],
  load: async (view, { year, producerIds, references }) =>
    (await loadRentalRows(view, inYear(year))).filter(
      (row) =>
        (producerIds.length === 0 || row.producerIds.some((id) => producerIds.includes(id))) &&
        (references.length === 0 || references.some((one) => one === row.number || one === row.farm)),
    ),
  columns: [
    column('Contract', 'text', (row) => row.number),
    column('Producers', 'text', (row) => row.producers, { weight: 2.5 }),
    column('Farm', 'text', (row) => row.farm, { weight: 0.7 }),
    column('Run', 'date', (row) => row.runOn ?? ''),
    amountColumn('Rental', (row) => row.amount),
    amountColumn('Payable', (row) => row.payable ?? ''),
  ],
  sort: [(row) => row.number],
  link: (row) => agreementLink(row.agreementId),
});
